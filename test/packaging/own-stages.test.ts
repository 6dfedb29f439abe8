// A study with stages of its own, on top of the toy graph.
import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectRefusal, scratchDir, warmToy, Workspace } from '../support/cli.js';

let installation;
beforeAll(() => (installation = warmToy()));

function stageText(name, fields = '', imports = '') {
  return `import { column, defineStage } from 'spectrumlab';${imports}
export default defineStage({
  name: '${name}', description: 'mine', columns: { x: column.number() },
  run: () => [{ x: 1 }],
  ${fields}
});`;
}

function studyOf(files) {
  const study = new Workspace(scratchDir(), installation.bin);
  for (const [path, text] of Object.entries(files)) study.write(path, text);
  return study;
}

describe("a study's stage", () => {
  it('reads built-in stages and configs, and reruns when anything that it imports changes', async () => {
    const study = studyOf({
      'lib/factor.json': '2',
      'lib/offset.ts': 'export const offset: number = 0;',
      'stages/a.stage.ts': stageText(
        'mine/a',
        `inputs: { weight }, config, params: ['trials'], publish: 'results',
        run: ({ inputs, params }) => [{ x: inputs.weight.get('weight', 0) * params.trials * factor + offset }],`,
        `import weight from 'spectrumlab/stages/toy/weight'; import config from 'spectrumlab/configs/toy';
        import factor from '../lib/factor.json'; import { offset } from '../lib/offset.js';`,
      ),
    });
    const afterRun = async () => [
      (await study.run('mine', '--jobs', '1')).ran,
      study.read('artifacts/results/mine/a.csv'),
    ];
    expect(await afterRun()).toEqual([['mine/a', 'toy/weight'], 'x\n40\n']);
    expect(await afterRun()).toEqual([[], 'x\n40\n']);
    study.write('lib/factor.json', '3');
    expect(await afterRun()).toEqual([['mine/a'], 'x\n60\n']);

    // The same text behind a link changes nothing; pointing the link elsewhere does.
    renameSync(study.path('lib'), study.path('old'));
    symlinkSync(study.path('old'), study.path('lib'), 'junction');
    expect(await afterRun()).toEqual([[], 'x\n60\n']);
    study.write('new/factor.json', '5');
    study.write('new/offset.ts', study.read('old/offset.ts'));
    renameSync(study.path('lib'), study.path('unused'));
    symlinkSync(study.path('new'), study.path('lib'), 'junction');
    expect(await afterRun()).toEqual([['mine/a'], 'x\n100\n']);
  });

  it('is noticed when it is the first, after a run that had nothing to do', async () => {
    const study = studyOf({ 'configs/toy.yaml': '' });
    await study.run('--jobs', '1');
    study.write('stages/a.stage.ts', stageText('mine/a'));
    expect((await study.run('--jobs', '1')).ran).toEqual(['mine/a']);
  });

  it('has a new key when any field of its definition changes', async () => {
    const fields = [
      "columns: { x: column.number('m') },",
      "key: ['x'],",
      "publish: 'results',",
      "check: () => ['off'],",
      'run: () => [{ x: 2 }],',
      'readsGraph: true,',
      'gathers: { weight: column.number() },',
      'shards: { list: () => [], compute: () => [] },',
      "description: 'other',",
    ];
    const filesWith = (fieldOf) =>
      fields.map((field, i) => [`stages/s${i}.stage.ts`, stageText(`mine/s${i}`, fieldOf(field))]);
    const study = studyOf({
      ...Object.fromEntries(filesWith(() => '')),
      'stages/same.stage.ts': stageText('mine/same'),
    });
    await study.run('mine', '--jobs', '1');
    for (const [path, text] of filesWith((field) => field)) study.write(path, text);
    const { stages } = JSON.parse((await study.cli('status', 'mine', '--json')).stdout);
    const stale = stages.filter(({ reason }) => reason.includes('code changed')).map(({ name }) => name);
    expect(stale.sort()).toEqual(fields.map((_, i) => `mine/s${i}`));
  });

  it('that gathers separately has a copy for each stage, which only a change to that one reruns', async () => {
    const source = (name, y) => stageText(name, `columns: { y: column.number() }, run: () => [{ y: ${y} }],`);
    const study = studyOf({
      'stages/a.stage.ts': source('mine/a', 1),
      'stages/b.stage.ts': source('other/b', 2),
      'stages/twice.stage.ts': stageText(
        'mine/twice',
        `gathers: { y: column.number() }, separately: true,
        run: ({ inputs }) => Object.values(inputs).map((table) => ({ x: 2 * table.get('y', 0) })),`,
      ),
    });
    expect((await study.run('mine')).ran).toEqual(['mine/a', 'mine/twice-a', 'mine/twice-other-b', 'other/b']);
    study.write('stages/b.stage.ts', source('other/b', 5));
    expect((await study.run('mine')).ran).toEqual(['mine/twice-other-b', 'other/b']);
    expect(await study.show('mine/twice-other-b')).toEqual([{ x: '10' }]);

    study.write('stages/c.stage.ts', stageText('mine/twice-a'));
    expectRefusal(await study.cli('run'), '`mine/twice` needs the name `mine/twice-a`');
    study.write('stages/c.stage.ts', stageText('mine/c', 'inputs: { t },', "import t from './twice.stage.js';"));
    expectRefusal(await study.cli('run'), 'stages/c.stage.ts', 'gathers separately');
  });

  it('may replace an input', async () => {
    const run = `inputs: { a }, run({ inputs }) { inputs.a = inputs.a.concat(inputs.a); return [{ x: inputs.a.numRows() }]; },`;
    const study = studyOf({
      'stages/a.stage.ts': stageText('mine/a'),
      'stages/b.stage.ts': stageText('mine/b', run, "import a from './a.stage.js';"),
    });
    expect(await study.show('mine/b')).toEqual([{ x: '2' }]);
  });

  it("may not overwrite another stage's file", async () => {
    const writing = (name, content) =>
      stageText(
        name,
        `columns: { path: column.text(), content: column.text() }, publish: 'result-files',
        run: () => [{ path: 'note.txt', content: '${content}' }],`,
      );
    const study = studyOf({ 'stages/b.stage.ts': writing('mine/b', 'first') });
    await study.run('mine');
    study.write('stages/a.stage.ts', writing('mine/a', 'second'));
    const { exitCode, stderr } = await study.run('mine');
    expect([exitCode, study.read('artifacts/results/note.txt')]).toEqual([2, 'first']);
    expect(stderr).toContain('artifacts/results/note.txt is also made by `mine/b`');
  });

  it('may wait as it loads, export more, or import a module of Node', async () => {
    const study = studyOf({
      'stages/a.stage.ts': stageText('mine/a', 'run: () => [{ x }],', 'const x = await Promise.resolve(2);'),
      'stages/b.stage.ts': stageText('mine/b', 'run: () => [{ x }],', 'export const x = 2;'),
      'stages/c.stage.ts': stageText('mine/c', "run: async () => [{ x: (await import('node:path')).sep.length + 1 }],"),
    });
    await study.run('mine');
    for (const name of 'abc') expect(await study.show(`mine/${name}`)).toEqual([{ x: '2' }]);
  });

  it('that fails is traced to its line, also through a linked folder, and takes no other down', async () => {
    const study = studyOf({
      'stages/a.stage.ts': stageText('mine/a', 'run: () => [{ x: null.x }],'),
      'stages/b.stage.ts': stageText('mine/b', "run: () => [{ x: 'one' }],"),
      'stages/c.stage.ts': stageText('mine/c', 'run: () => process.exit(3),'),
      'stages/d.stage.ts': stageText(
        'mine/d',
        "run: () => new Promise(() => setTimeout(() => { throw new Error('late'); })),",
      ),
      'stages/e.stage.ts': stageText(
        'mine/e',
        'run: () => [{ x: missing() }],',
        "import missing from 'not-installed';",
      ),
      'stages/f.stage.ts': stageText('mine/f', '', "console.log('loading');"),
    });
    const link = join(scratchDir(), 'a/b');
    mkdirSync(join(link, '..'));
    symlinkSync(study.dir, link, 'junction');
    const { stages, stderr } = await study.run('-C', link, 'mine', '--jobs', '1');
    expect(stages['mine/a'].reason).toMatch(/null.*\(stages\/a\.stage\.ts:5\)$/);
    expect(stages['mine/b'].reason).toContain("row 1 of its output has 'one' in column `x`, declared as number");
    expect(stages['mine/c'].reason).toContain('exited');
    expect(stages['mine/d'].reason).toContain('late');
    expect(stages['mine/e'].reason).toContain('the package `not-installed`, which is missing');
    expect(stages['mine/f'].status).toBe('ran');
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it.each([
    ['a misspelt field', stageText('mine/a', "publsh: 'results',"), 'Did you mean `publish`?'],
    ['a name that is taken', stageText('mine/b'), 'stages/a.stage.ts defines `mine/b` too'],
    [
      'a misspelt import',
      stageText('mine/a', 'inputs: { w },', "import w from 'spectrumlab/stages/toy/wait';"),
      'no built-in stage',
    ],
    ['`separately` alone', stageText('mine/a', 'separately: true,'), 'needs `gathers`'],
    ['an error as it loads', stageText('mine/a', 'key: null.x,'), 'stages/a.stage.ts:5'],
    ['a cycle', stageText('mine/a', 'inputs: { b },', "import b from './b.stage.js';"), 'Break the cycle'],
  ])('with %s is refused before any work', async (_, text, message) => {
    const b = stageText('mine/b', 'inputs: { a },', "import a from './a.stage.js';");
    const study = studyOf({ 'stages/a.stage.ts': text, 'stages/b.stage.ts': b });
    expectRefusal(await study.cli('run'), '.stage.ts', message);
  });
});

it('init keeps the files that are there, and adds to .gitignore', async () => {
  const study = new Workspace();
  study.write('mine/configs/coverage.yaml', 'alpha: 3\n');
  study.write('mine/.gitignore', 'data/');
  expect((await study.cli('init', 'mine')).stderr).toContain('Kept as they were: configs/coverage.yaml');
  expect(study.read('mine/configs/coverage.yaml')).toBe('alpha: 3\n');
  expect(study.read('mine/.gitignore')).toMatch(/^data\/\n.*artifacts\/cache\/\n/s);
  expect(study.read('mine/.github/workflows/spectrumlab.yml')).toContain('verify');
  expectRefusal(await study.cli('init', 'mine/.gitignore'), 'is not a folder');
});
