import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { expectRefusal, scratchDir } from '../../support/cli.js';
import { CONFIG, config, OwnStudy, stage } from '../../support/own-study.js';

const hasPython = spawnSync('python3', ['--version']).status === 0;

it('a script gets tables, parameters and files unharmed, with no shell on the path', async () => {
  const columns = `columns: { name: column.text(), x: column.optional(column.number()), is: column.boolean(), j: column.json() },`;
  const rows = `[{ name: '=a, "é"\\n$(b)', x: 0.1 + 0.2, is: true, j: [{ a: 'b' }] }, { name: 'NA', x: null, is: false, j: 2 }, { name: '', x: -Infinity, is: true, j: 'c' }]`;
  const study = new OwnStudy(
    config(
      "note: param.text('N.'), site: param.group('S.', { f: param.file('F.') }), d: param.list(param.number('D.'), 5)",
      'note: a b; $(c)\nsite: { f: a.txt }\nd: [2, 3]',
    ),
    {
      'a.txt': '7',
      'my scripts/copy.cjs': "console.log('noise'); require('fs').copyFileSync(process.argv[2], process.argv[3]);",
      'args.cjs': `const [note, f, d] = process.argv.slice(2);
        console.log(['v', note.length, require('fs').readFileSync(f), JSON.parse(d)[1], process.env.GAIN, +('OTHER' in process.env)].join('\\r\\n'));`,
    },
    stage('source', `${columns} run: () => ${rows},`),
    stage(
      'copy',
      `${columns} inputs: { source }, script: 'node "my scripts/copy.cjs" {inputs.source} {output}',
      check: (rows) => isDeepStrictEqual(rows, ${rows}) ? [] : ['it differs'],`,
      "import source from './source.stage.js'; import { isDeepStrictEqual } from 'node:util';",
    ),
    stage(
      'args',
      "config, params: ['note', 'site', 'd'], env: ['GAIN'], script: ['node', 'args.cjs', '{params.note}', '{params.site.f}', '{params.d}'],",
      CONFIG,
    ),
  );
  const onlyNode = scratchDir();
  symlinkSync(process.execPath, join(onlyNode, 'node'));
  study.env = { PATH: onlyNode, GAIN: '4', OTHER: '1' };
  const { exitCode, stderr, values, warnings } = await study.update();
  expect([exitCode, values.args, warnings], stderr).toEqual([0, '9 7 3 4 0', []]);

  study.edit('args.cjs', '[1]', '[0]');
  const edited = await study.update();
  expect([edited.ran, edited.values.args]).toEqual([['t/args'], '9 7 2 4 0']);
  expect(edited.stages['t/args'].reason).toBe('file `args.cjs` changed');
});

it.skipIf(!hasPython)(
  "a Python script's modules and variables are warned about until they are declared (needs python3)",
  async () => {
    const study = new OwnStudy(stage('a', "script: 'python3 stages/t/m.py',"), {
      'stages/t/m.py': "import os, helper\nprint('v')\nprint(helper.gain * int(os.environ.get('GAIN', 1)))",
      'stages/t/helper.py': 'gain = 3',
    });
    study.env.GAIN = '2';
    const { values, warnings } = await study.update();
    expect(values.a).toBe('3');
    expect(warnings).toEqual([
      expect.stringMatching(/`stages\/t\/helper.py`.*`files`/),
      expect.stringMatching(/`GAIN`.*`env`/),
    ]);

    study.add(stage('a', "script: 'python3 stages/t/m.py', files: ['stages/t'], env: ['GAIN'],"));
    expect(await study.update()).toMatchObject({ values: { a: '6' }, warnings: [] });
    study.write('stages/t/helper.py', 'gain = 4');
    expect((await study.update()).values.a).toBe('8');
  },
);

it('a script that fails says why', async () => {
  const faults = {
    crash: [['node', '-e', 'console.error("no licence"); process.exit(3)'], /exited with code 3\n {2}no licence/],
    absent: [['no-such-program'], /cannot start `no-such-program`/],
    headless: [['node', '-p', '7'], /no column `v`; the first line is "7"/],
    ragged: [['node', '-p', '"v\\n1,2"'], /not CSV.*line 2/],
    text: [['node', '-p', '"v\\n0x10"'], /row 1 .*'0x10' in column `v`/],
    silent: [['node', '-e', '0', '{output}'], /wrote no file/],
  };
  const study = new OwnStudy(
    ...Object.entries(faults).map(([name, [words]]) => stage(name, `script: ${JSON.stringify(words)},`)),
  );
  const { stages, exitCode } = await study.update();
  expect(exitCode).toBe(1);
  for (const [name, [, message]] of Object.entries(faults)) expect(stages[`t/${name}`].reason).toMatch(message);
});

it.each([
  ["script: 'node a.js {params.seed}',", 'offers only {output}'],
  ["script: 'node a.js > b.csv',", 'no shell'],
  ["script: 'node a.js', run: () => [],", 'takes the place of `run`'],
  ["script: 'node a.js', env: 'GAIN',", '`env` must be a list'],
])('%s is refused', async (fields, message) => {
  expectRefusal(await new OwnStudy(stage('a', fields)).cli('run'), 'stages/t/a.stage.ts', message);
});
