import { rmSync } from 'node:fs';
import { afterEach, beforeAll, expect, it } from 'vitest';
import { toyCheckout } from '../../support/cli.js';
import { git, initRepository } from '../../support/git.js';

const TOTAL = 'artifacts/results/toy/total.csv';
const FIGURE = 'artifacts/results/figures/figure-1.1.json';
const toy = toyCheckout();
const verify = (env = {}) => toy.start(['verify', '--jobs', '1'], { env });

beforeAll(async () => {
  toy.edit('stages/toy/inner.ts', '* 1', '* (process.env.TOY_RANDOM ? Math.random() : 1)');
  toy.write(
    'stages/toy/figures.stage.ts',
    `import { column, defineStage } from '../../pipeline/index.js';
    export default defineStage({
      name: 'end/figures',
      description: 'a figure',
      columns: { path: column.text(), content: column.text() },
      publish: 'result-files',
      run: () => [{ path: 'figures/figure-1.1.json', content: '{"spec":{"values":[0.123456]}}' }],
    });`,
  );
  await toy.run('--jobs', '1');
  initRepository(toy);
});
afterEach(() => {
  git(toy, 'reset', '--hard');
  git(toy, 'clean', '-fd');
});

it('recomputes every stage, allows for rounding and line ends, and writes nothing', async () => {
  toy.edit(FIGURE, '0.123456', '0.123457');
  toy.edit(TOTAL, /\n/g, '\r\n');
  toy.write('artifacts/results/README.md', 'Ours.');
  const before = toy.contents('artifacts');
  const { exitCode, stdout, stderr } = await verify();
  expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: expect.stringContaining('5 stages recomputed') });
  expect(stderr).toContain('4 of 4 shards computed');
  expect(toy.contents('artifacts')).toEqual(before);
});

it('exits 1 on one edited digit, as diff does, and names the stage and cell', async () => {
  toy.edit(TOTAL, '0.333333', '0.333334');
  const { exitCode, stdout } = await verify();
  expect(stdout).toContain('toy/total is stale:\n  `total` at label=none: committed 0.333334, recomputed 0.333333');
  expect(exitCode).toBe(1);
  expect((await toy.cli('diff', '--exit-code')).exitCode).toBe(1);
});

it('names a config that was edited and not run, an edited figure, a lost row and a file that no stage gives', async () => {
  toy.edit('configs/toy.yaml', 'scale: 1', 'scale: -1');
  toy.edit(FIGURE, '0.123456', '0.123459');
  toy.edit('artifacts/results/toy/sweep.csv', /^2,1,.*\n/m, '');
  toy.write('artifacts/results/figures/figure-9.9.json', '{}');
  const { exitCode, stdout } = await verify();
  expect(stdout).toContain('parameter `toy.scale`: committed 1, now -1');
  expect(stdout).toContain('figure-1.1.json, spec.values[0]: committed 0.123459, recomputed 0.123456');
  expect(stdout).toContain('the row value=2 block=1 is not committed');
  expect(stdout).toContain('figure-9.9.json is stale');
  expect(exitCode).toBe(1);
});

it('exits 1 on a missing file, conflict markers or a stage that fails', async () => {
  rmSync(toy.path(FIGURE));
  toy.edit('artifacts/results/toy/sweep.csv', /^(2,1,.*\n)/m, '<<<<<<< HEAD\n$1=======\n>>>>>>> other\n');
  toy.edit('configs/toy.yaml', 'fault: none', 'fault: throw');
  const { exitCode, stdout } = await verify();
  for (const text of ['figure-1.1.json is missing', 'conflict markers', 'toy/total failed'])
    expect(stdout).toContain(text);
  expect(exitCode).toBe(1);
});

it('finds no changes after a refactoring', async () => {
  toy.edit('stages/toy/outer.ts', '=> size(x)', '=> [x].map(size)[0]');
  expect((await toy.run('--jobs', '1')).ran).toContain('toy/weight');
  expect(await toy.cli('diff', '--exit-code')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^Results: no changes\n/),
  });
});

it.each(['the cache', 'a second computation'])('blames the stage that is not deterministic, by %s', async (witness) => {
  if (witness !== 'the cache') rmSync(toy.path('artifacts/cache'), { recursive: true });
  const { exitCode, stdout, stderr } = await verify({ TOY_RANDOM: '1' });
  expect(stdout).toMatch(/toy\/weight is not deterministic:\n {2}`weight` at row=1: [\d.]+, then [\d.]+/);
  expect(stdout).not.toContain('toy/total is not deterministic');
  expect(stderr.includes('again')).toBe(witness !== 'the cache');
  expect(exitCode).toBe(1);
});
