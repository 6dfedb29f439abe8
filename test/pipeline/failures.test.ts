import { beforeAll, describe, expect, it } from 'vitest';
import { expectRefusal, toyCheckout } from '../support/cli.js';

describe('a failed stage', () => {
  let toy;
  beforeAll(() => (toy = toyCheckout()));

  it.each([
    ['throw', 'the scales broke'],
    ['crash', 'exited'],
    ['nan', 'row 1 of its output has NaN in column `total`'],
    ['repeat', 'two rows of its output have the key label=repeat'],
  ])('(%s) is named with its cause, skips its dependants and leaves the rest cached', async (fault, cause) => {
    const { exitCode, stages, stderr, report } = await toy.run('--set', `toy.fault=${fault}`);
    expect({ exitCode, report }).toEqual({ exitCode: 1, report: null });
    expect(stages['toy/total']).toMatchObject({ status: 'failed', reason: expect.stringContaining(cause) });
    expect(stages['end/page']).toMatchObject({ status: 'skipped', reason: 'needs `toy/total`, which failed' });
    expect(stderr).toContain('failed  toy/total: ');
    expect(stderr).not.toMatch(/^\s+at /m);
    expect((await toy.run('toy/sweep', 'toy/weight')).ran).toEqual([]);
  });

  it('shows its stack with --debug', async () => {
    expect((await toy.run('--debug', '--set', 'toy.fault=throw')).stderr).toMatch(/^\s+at /m);
  });

  it('differs from a failed check, which is cached and reported, and exits 1 every time', async () => {
    for (const status of ['ran', 'cached']) {
      const { exitCode, stages, stderr, report } = await toy.run('--set', 'toy.fault=check');
      expect([exitCode, stages['toy/total'].status]).toEqual([1, status]);
      expect(stderr).toContain('check failed in toy/total: the total is off');
      expect(report).toMatch(/index\.html$/);
    }
  });
});

describe('the store', () => {
  it.each([
    ['emptied', () => ''],
    ['altered', (text) => `${text.slice(0, -1)}#`],
  ])('recomputes, with a warning, when every file in it is %s', async (_, damage) => {
    const toy = toyCheckout();
    await toy.run();
    const before = toy.contents('artifacts/results');
    for (const file of toy.files('artifacts/cache')) toy.write(file, damage(toy.read(file)));
    const { exitCode, stderr, ran } = await toy.run();
    expect([exitCode, ran.length]).toEqual([0, 4]);
    expect(stderr).toContain('is damaged');
    expect(toy.contents('artifacts/results')).toEqual(before);
    expect((await toy.run()).stderr).toMatch(/^0 ran/);
  });

  it('serves two cold runs at once', async () => {
    const toy = toyCheckout();
    const runs = await Promise.all([toy.run(), toy.run()]);
    expect(runs.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
    expect((await toy.run()).ran).toEqual([]);
  });
});

describe('source that cannot run', () => {
  it('is refused with its file and line', async () => {
    const toy = toyCheckout();
    toy.edit('stages/toy/inner.ts', '* 1', '* *');
    expectRefusal(await toy.cli('run'), 'stages/toy/inner.ts:1');
  });

  it('is refused if stages form a cycle', async () => {
    const toy = toyCheckout();
    toy.edit(
      'stages/toy/weight.stage.ts',
      'export default defineStage({',
      "import total from './total.stage.js';\n$& inputs: { total },",
    );
    expectRefusal(await toy.cli('run'), 'stages/toy/weight.stage.ts', 'cycle');
  });
});
