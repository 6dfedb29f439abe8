import { cpSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { expectRefusal, scratchDir, warmToy, Workspace } from '../../support/cli.js';

let toy;
beforeEach(async () => {
  toy = warmToy();
  // A run with nothing to do leaves the record from which the next would answer.
  expect((await toy.run()).ran).toEqual([]);
});

describe('nothing runs', () => {
  it('after comments, layout, line ends, types or unused code change', async () => {
    for (const file of toy.files('stages/toy')) {
      toy.write(
        file,
        `/*! A remark. */\n${toy.read(file).replaceAll('  ', '\t').replaceAll("'", '"')}// Another.\n`.replaceAll(
          '\n',
          '\r\n',
        ),
      );
    }
    toy.edit('stages/toy/outer.ts', '(x) =>', '(x: number): number =>');
    toy.edit('stages/toy/inner.ts', 'old', 'new');
    toy.edit('stages/toy/toy.config.ts', 'Swept.', 'The values swept.');
    toy.edit('configs/toy.yaml', 'scale: 1\n', '# Respelt.\r\nscale: 1.0e0\r\n');
    expect((await toy.run()).ran).toEqual([]);
  });

  it('the second time, which answers from file stamps as the runner itself would', async () => {
    const before = toy.contents('artifacts');
    const [quick, thorough] = [await toy.cli('run', '--json'), await toy.cli('run', '--json', '--debug')];
    expect(quick.stdout).toBe(thorough.stdout);
    expect(toy.contents('artifacts')).toEqual(before);
    const loadsRunner = async (...args) =>
      (await toy.start(args, { env: { NODE_DEBUG: 'esm' } })).stderr.includes('cli/main.js');
    expect(await loadsRunner('run', '--json')).toBe(false);
    const other = ['-C', toy.dir, 'run', 'toy/total', '--jobs=1'];
    expect([await loadsRunner(...other), await loadsRunner(...other)]).toEqual([true, false]);
    expect(await loadsRunner('run', '--json', '--debug')).toBe(true);
  });

  it('in a copy elsewhere, from a subfolder, in another locale', async () => {
    const copy = scratchDir();
    cpSync(toy.dir, copy, { recursive: true, filter: (path) => !path.endsWith('.build') });
    const moved = new Workspace(join(copy, 'stages'), join(copy, 'bin/spectrumlab.js'));
    const { stderr } = await moved.start(['run'], { env: { LANG: 'tr_TR.UTF-8', TZ: 'Asia/Tokyo' } });
    expect(stderr).toMatch(/^0 ran, 4 cached/);
  });
});

describe('a stage runs, and says why,', () => {
  it('when a parameter that it declares changes', async () => {
    toy.edit('configs/toy.yaml', 'trials: 20', 'trials: 50');
    const { ran, stages } = await toy.run();
    expect(ran).toEqual(['toy/sweep']);
    expect(stages['toy/sweep'].reason).toBe('`trials` 20 -> 50');
  });

  it('when a function two imports away changes, even with its size and mtime kept', async () => {
    const { atime, mtime } = statSync(toy.path('stages/toy/inner.ts'));
    toy.edit('stages/toy/inner.ts', '* 1', '* 2');
    utimesSync(toy.path('stages/toy/inner.ts'), atime, mtime);
    const { ran, stages } = await toy.run();
    expect(ran).toEqual(['end/page', 'toy/total', 'toy/weight']);
    expect(stages['toy/weight'].reason).toBe('code changed');
    expect(stages['toy/total'].reason).toBe('input `toy/weight` changed');
    expect(toy.read('artifacts/results/toy/total.csv')).toBe('label,total\nnone,0.666667\n');
  });

  it('alone, when its output comes out the same', async () => {
    expect((await toy.run('--jobs', '1', '--set', 'toy.scale=-1')).ran).toEqual(['toy/weight']);
    toy.edit('stages/toy/inner.ts', '* 1', '/ 1');
    expect((await toy.run()).ran).toEqual(['toy/weight']);
  });

  it("when a file's bytes change, if only a line end, but not its date or folder", async () => {
    toy.write('a/notes.txt', 'on\n');
    await toy.run('--jobs', '1', '--set', 'toy.notes=a/notes.txt');
    toy.write('b #2/notes.txt', 'on\n');
    for (const seconds of [Date.now() / 1000 + 86_400, 0]) {
      utimesSync(toy.path('b #2/notes.txt'), seconds, seconds);
      expect((await toy.run('--jobs', '1', '--set', 'toy.notes=b #2/notes.txt')).ran).toEqual([]);
    }
    toy.write('b #2/notes.txt', 'on\r');
    utimesSync(toy.path('b #2/notes.txt'), 0, 0);
    const { stages } = await toy.run('--jobs', '1', '--set', 'toy.notes=b #2/notes.txt');
    expect(stages['end/page'].reason).toBe('file `notes` changed');

    expectRefusal(await toy.cli('run', '--set', 'toy.notes=gone.txt'), '`toy.notes`', 'gone.txt', 'no such file');
  });

  it('when a package that it imports changes version', async () => {
    // Node looks here before the project's node_modules.
    cpSync(toy.path('node_modules/seedrandom'), toy.path('.build/node_modules/seedrandom'), { recursive: true });
    toy.edit('.build/node_modules/seedrandom/package.json', /"version": "[^"]*"/, '"version": "9.0.0"');
    const { ran, stages } = await toy.run();
    expect(ran).toEqual(['toy/sweep']);
    expect(stages['toy/sweep'].reason).toMatch(/^`seedrandom` [\d.]+ -> 9.0.0$/);
  });

  it('when forced, shards and all', async () => {
    const { ran, stderr } = await toy.run('--force', 'toy/sweep', 'toy/total');
    expect(ran).toEqual(['toy/sweep', 'toy/total']);
    expect(stderr).toContain('4 of 4 shards computed');
  });
});

describe('status', () => {
  it('foretells a run and writes nothing', async () => {
    toy.edit('configs/toy.yaml', 'scale: 1', 'scale: 2');
    const before = toy.contents('artifacts');
    const { stages } = JSON.parse((await toy.cli('status', '--json')).stdout);
    expect(stages).toEqual([
      { name: 'toy/weight', status: 'stale', reason: '`scale` 1 -> 2' },
      { name: 'toy/total', status: 'waiting', reason: 'runs if `toy/weight` comes out different' },
      { name: 'end/page', status: 'waiting', reason: 'runs if `toy/total` comes out different' },
      { name: 'toy/sweep', status: 'cached', reason: 'up to date' },
    ]);
    expect(toy.contents('artifacts')).toEqual(before);
    expect((await toy.run()).ran).toEqual(['end/page', 'toy/total', 'toy/weight']);
  });
});

describe('published files', () => {
  it('carry the parameters that reached them, and no hash', () => {
    expect(JSON.parse(toy.read('artifacts/results/toy/total.json'))).toEqual({
      version: 1,
      stage: 'toy/total',
      key: ['label'],
      tables: [],
      columns: { label: { type: 'string' }, total: { type: 'number', unit: 'kg' } },
      parameters: { 'toy.fault': 'none', 'toy.scale': 1 },
    });
  });

  it('are restored when deleted or altered', async () => {
    const before = toy.contents('artifacts/results');
    rmSync(toy.path('artifacts/report/index.html'));
    toy.write('artifacts/results/toy/total.csv', '<<<<<<< HEAD');
    const { ran, stderr } = await toy.run();
    expect(ran).toEqual([]);
    expect(stderr).toContain('wrote artifacts/report/index.html');
    expect(toy.contents('artifacts/results')).toEqual(before);
  });

  it('are left alone by --set', async () => {
    const before = toy.contents('artifacts/results');
    expect(await toy.show('toy/total', '--set', 'toy.scale=6')).toEqual([{ label: 'none', total: '2' }]);
    expect(toy.contents('artifacts/results')).toEqual(before);
  });
});
