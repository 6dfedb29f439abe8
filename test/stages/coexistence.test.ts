import { beforeAll, describe, expect, it } from 'vitest';
import { expectRefusal, parseCsv, Workspace } from '../support/cli.js';

describe("coexistence on the thesis's parameters", () => {
  const study = new Workspace();
  const results = (stage) => parseCsv(study.read(`artifacts/results/${stage}.csv`));
  beforeAll(() => study.run('scorecard/coexistence', 'coexistence/calibration'));

  it('crosses 1 % in reading D within 1.5 km of an independent computation', () => {
    const rows = results('coexistence/guard').filter((row) => row.study === 'guard' && row.reading === 'D');
    const misses = rows.map((row, index) => Math.abs(row.crossing_km - [66.5, 44.5, 60.1, 38.7][index]));
    expect(misses.map((km) => km < 1.5)).toEqual([true, true, true, true]);
  });

  it('gives one line to each table, and never counts the reading that was picked to match', () => {
    const cells = results('scorecard/coexistence-cells').filter(({ id }) => /^5\.[45]\/.*\d$/.test(id));
    expect(cells.length).toBe(4 * 7 + 4 * 6);
    const lines = Object.fromEntries(results('scorecard/coexistence').map((line) => [line.id, line.verdict]));
    expect([...new Set(cells.map(({ line }) => line))].map((id) => lines[id])).toEqual([
      'depends on unstated settings',
      'depends on unstated settings',
      'misprint',
    ]);
    const written = results('coexistence/reduction').find(
      (row) => row.reading === 'as-written' && row.distance_km === '30',
    );
    expect(cells[0].our_value).toBe(written.loss_pct);
  });

  it("as written, meets the thesis's guard distances and falls of the median, and predicts its 50 km", () => {
    const lines = results('scorecard/coexistence').filter(({ id }) => ['guard', 'median', 'target'].includes(id));
    expect(lines.map(({ verdict }) => verdict)).toEqual(['close', 'close', 'close']);
  });

  it('uses the power target that comes nearest to blocking 2 % of users', () => {
    const miss = ({ blocked_pct }) => Math.abs(blocked_pct - 2);
    const [nearest] = results('coexistence/calibration').sort((a, b) => miss(a) - miss(b));
    expect(results('coexistence/throughput')[0].blocked_pct).toBe(nearest.blocked_pct);
    expect(miss(nearest)).toBeLessThan(0.5);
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
