import { beforeAll, describe, expect, it } from 'vitest';
import { expectRefusal, parseCsv, Workspace } from '../support/cli.js';

describe("coexistence on the thesis's parameters", () => {
  const study = new Workspace();
  const results = (stage) => parseCsv(study.read(`artifacts/results/${stage}.csv`));
  beforeAll(() => study.run('scorecard/coexistence'));

  it('crosses 1 % in reading D within 1.5 km of an independent computation', () => {
    const rows = results('coexistence/guard').filter((row) => row.study === 'guard' && row.reading === 'D');
    const misses = rows.map((row, index) => Math.abs(row.crossing_km - [66.5, 44.5, 60.1, 38.7][index]));
    expect(misses.map((km) => km < 1.5)).toEqual([true, true, true, true]);
  });

  it('scores every cell, and never counts the reading that was picked to match', () => {
    const cells = results('scorecard/coexistence').filter(({ id }) => /^5\.[45]\/.*\d$/.test(id));
    expect(cells.length).toBe(4 * 7 + 4 * 6);
    expect(cells.filter(({ verdict }) => verdict !== 'differs')).toMatchObject([
      { printed: '0.96', verdict: 'misprint' },
    ]);
  });

  it('computes only the distance that is added to the sweep', async () => {
    const before = results('coexistence/reduction');
    study.write('configs/coexistence.yaml', 'distance_km: [20, 30, 40, 45, 50, 60, 70, 80, 90, 100, 110, 120]\n');
    const { stderr } = await study.run('coexistence/reduction');
    const after = results('coexistence/reduction');
    expect(after.filter((row) => row.distance_km !== '45')).toEqual(before);
    expect(stderr).toContain(`${after.length - before.length} of ${after.length} shards computed`);
  });

  it('extrapolates Hata only when asked to', async () => {
    expectRefusal(
      await study.cli('run', 'coexistence', '--set', 'coexistence.extrapolate_hata=false'),
      'Extended Hata',
      '100 km',
    );
  });
});
