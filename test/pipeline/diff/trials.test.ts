// How often `diff` is wrong about a real simulation: coverage under Rayleigh fading, with one interferer.
import { expect, it } from 'vitest';
import { column } from '../../../pipeline/index.js';
import { randomStream } from '../../../stages/models/random/generator.js';
import { compare, table } from './snapshots.js';

const [SEEDS, TRIALS] = [200, 2000];
const THRESHOLDS_DB = [-10, -8, -6, -4, -2, 0, 2, 4, 6, 8, 10, 12];
const COLUMNS = { threshold_db: column.number('dB'), covered: column.number(), error: column.stdError('covered') };

/** `gain` stands for an edit of the code, so no parameter records it. */
function simulate(seed, gain = 1, thresholdsDb = THRESHOLDS_DB) {
  const random = randomStream(seed, 'coverage');
  const ratios = Array.from({ length: TRIALS }, () => (gain * Math.log(random.uniform())) / Math.log(random.uniform()));
  const rows = thresholdsDb.map((threshold_db) => {
    const threshold = 10 ** (threshold_db / 10);
    const covered = ratios.filter((ratio) => ratio > threshold).length / TRIALS;
    return { threshold_db, covered, error: Math.sqrt((covered * (1 - covered)) / TRIALS) };
  });
  return table('a/coverage', COLUMNS, ['threshold_db'], rows, { 'a.seed': seed, 'a.trials': TRIALS });
}

const seeds = Array.from({ length: SEEDS }, (_, seed) => seed);

it('calls at most 2 of 200 new seeds changed', () => {
  const readings = seeds.map((seed) => compare(simulate(seed), simulate(SEEDS + seed)).reading);
  expect(readings.filter((reading) => reading !== 'noise').length).toBeLessThanOrEqual(2);
});

it('calls each of 200 same-seed changes changed, down to one trial in one row', () => {
  const cases = seeds.map((seed) => {
    const gain = [1.15, 0.98, 1.001, 1.005][seed % 4];
    const thresholdsDb = seed % 4 === 3 ? [0] : THRESHOLDS_DB;
    const [before, after] = [simulate(seed, 1, thresholdsDb), simulate(seed, gain, thresholdsDb)];
    return { hasMoved: before['a/coverage.csv'] !== after['a/coverage.csv'], reading: compare(before, after).reading };
  });
  // So small a gain sometimes leaves every count as it was.
  expect(cases.filter(({ hasMoved }) => hasMoved).length).toBeGreaterThan(180);
  expect(cases.filter(({ hasMoved, reading }) => reading !== (hasMoved ? 'changed' : 'none'))).toEqual([]);
});
