// Files, environment variables and programs that a stage uses, declared or not.
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { expectRefusal, scratchDir } from '../../support/cli.js';
import { giving, OwnStudy, READ, stage } from '../../support/own-study.js';

const DATA = { 'a.txt': '3', 'stages/t/m.cjs': 'console.log(3)' };
const inShard = (value) =>
  `shards: { list: () => [1], compute: async () => [${value}] }, run: ({ shards }) => [{ v: shards[0].result }],`;

/** For each way to use something: its code, its imports, the declaration, and the warnings without that. */
const USES = {
  sync: ["read('a.txt')", READ, "files: ['a.txt'],", [/`a.txt`.*`files`/]],
  promised: ["+(await fs.readFile('a.txt'))", "import fs from 'fs/promises';", "files: ['a.txt'],", [/`a.txt`/]],
  loading: ['v', `${READ} const v = read('a.txt');`, "files: ['a.txt'],", [/`a.txt`/]],
  beside: ["read(new URL('../../a.txt', import.meta.url))", READ, "files: ['a.txt'],", [/`a.txt`/]],
  variable: ['+process.env.GAIN', '', "env: ['GAIN'],", [/`GAIN`.*`env`/]],
  copied: ['+{ ...env }.GAIN', "import { env } from 'node:process';", "env: ['GAIN'],", [/`process.env`.*`env`/]],
  zx: [
    '+(await $`node stages/t/m.cjs`).stdout',
    "import { $ } from 'zx';",
    "programs: ['node'], files: ['stages/t/m.cjs'],",
    [/`stages\/t\/m.cjs`.*`files`/, /starts `node`.*`script`.*`programs`/],
  ],
  child: [
    "+execFileSync('node', [import.meta.dirname + '/m.cjs'])",
    "import { execFileSync } from 'node:child_process';",
    "programs: ['node'], files: ['stages/t/m.cjs'],",
    [/`stages\/t\/m.cjs`/, /starts `node`/],
  ],
};

function studyOf(isDeclared) {
  const stages = Object.entries(USES).flatMap(([name, [value, head, fields]]) => [
    giving(name, value, head, isDeclared ? fields : ''),
    stage(`${name}-shard`, (isDeclared ? fields : '') + inShard(value), head),
  ]);
  return Object.assign(new OwnStudy(DATA, ...stages), { env: { GAIN: '3' } });
}

it('what is not declared is warned about, also when the result comes from the cache', async () => {
  const study = studyOf(false);
  const scratch =
    "const d = fs.mkdtempSync(os.tmpdir() + '/x'); fs.writeFileSync(d + '/a', '3'); const v = read(d + '/a'); fs.rmSync(d, { recursive: true });";
  study.add(
    giving('scratch', `(() => { ${scratch} return v; })()`, `${READ} import fs from 'fs'; import os from 'os';`),
  );
  const { warnings, exitCode, stderr } = await study.update();
  expect(exitCode, stderr).toBe(0);
  const about = (name) => warnings.filter((line) => line.startsWith(`warning: t/${name}:`));
  for (const [name, [, , , expected]] of Object.entries(USES)) {
    for (const lines of [about(name), about(`${name}-shard`)])
      expect(lines, name).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  }
  expect(about('scratch')).toEqual([]);
  const again = [await study.update(), await study.run('t', '--debug')];
  for (const { ran, stderr } of again)
    expect([ran, stderr.match(/^warning:.*/gm).sort()]).toEqual([[], warnings.sort()]);
});

it('what is declared enters the key, and is found wherever the command is typed', async () => {
  const study = studyOf(true);
  const elsewhere = await study.start(['-C', study.dir, 'run', 't', '--jobs', '1'], { cwd: scratchDir() });
  expect([elsewhere.exitCode, elsewhere.stderr]).toEqual([0, expect.not.stringContaining('warning')]);
  expect((await study.update()).ran).toEqual([]);

  study.env.GAIN = '5';
  const { ran, stages } = await study.update();
  expect(ran).toEqual(['t/copied', 't/copied-shard', 't/variable', 't/variable-shard']);
  expect(stages['t/variable'].reason).toBe('environment variable `GAIN` changed');
  study.add({ 'a.txt': '5', 'stages/t/m.cjs': 'console.log(5)' });
  expect(Object.values((await study.update()).values)).toEqual(Array(16).fill('5'));
  const below = await study.start(['verify', 't', '--jobs', '1'], { cwd: dirname(study.path('stages/t')) });
  expect(below.exitCode, below.stderr).toBe(0);

  study.add(giving('sync', '1', '', "files: ['gone.txt'],"));
  expectRefusal(await study.cli('run', 't'), '`t/sync` lists `gone.txt` in `files`');
});

it('a declared file that is edited as its stage runs leaves no result under the old key', async () => {
  const head = `${READ} import { writeFileSync } from 'node:fs';`;
  const study = new OwnStudy(
    DATA,
    giving('a', "(writeFileSync('a.txt', '5'), read('a.txt'))", head, "files: ['a.txt'],"),
  );
  expect((await study.update()).stages['t/a'].reason).toContain('a.txt changed during the run');
  expect((await study.update()).values).toEqual({ a: '5' });
});

it('a folder that a script is given or lists is warned about, as is a hidden file in a listed folder', async () => {
  const table = "console.log('v\\n1');";
  const study = new OwnStudy(
    { 'data/a.txt': '3', 'data/.b.txt': '3', 'plain.cjs': `${table} ({ 'data': 1 });` },
    { 'lists.cjs': `${table} require('fs').readdirSync('data');`, 'builds.cjs': `${table} 'data/' + 1;` },
    { 'wraps.sh': 'node plain.cjs' },
    stage('wraps', "script: 'sh wraps.sh',"),
    stage('given', "script: 'node plain.cjs data',"),
    stage('lists', "script: 'node lists.cjs',"),
    stage('builds', "script: 'node builds.cjs',"),
    stage('declares', "script: 'node lists.cjs data', files: ['data'],"),
    stage('ignores', "script: 'node plain.cjs .',"),
    giving('hidden', "read('data/a.txt') + read('data/.b.txt')", READ, "files: ['data'],"),
  );
  const { warnings } = await study.update();
  expect(warnings.map((line) => /t\/(\w+): it reads (.*?) without/.exec(line).slice(1).join(' ')).sort()).toEqual([
    'builds `data`',
    'given `data`',
    'hidden `data/.b.txt`',
    'lists `data`',
    'wraps `plain.cjs`',
  ]);
});

it.each([
  ['column.string()', 'stages/t/a.stage.ts:1: there is no `column.string`. Did you mean `column.text`?'],
  ["param.intger('N.')", 'there is no `param.intger`. Did you mean `param.integer`?'],
])('%s is refused with the name that was meant', async (call, message) => {
  const study = new OwnStudy(giving('a', '1', `import { param } from 'spectrumlab'; ${call};`));
  expectRefusal(await study.cli('run', 't'), message);
});
