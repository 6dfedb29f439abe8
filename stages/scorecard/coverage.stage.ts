import { defineStage, type OutputOf, type ValuesOf } from '../../pipeline/index.js';
import comparison from '../coverage/comparison.stage.js';
import { num } from '../shared/numbers.js';
import { maxBy, where } from '../shared/rows.js';
import { agreementClaim, claim, entryColumns, type Entry, type Finding } from './entry.js';
import config from './printed-coverage.config.js';
import { stepsAlong, trend } from './trend.js';

type Point = OutputOf<typeof comparison>;

const locate = ({ threshold_db, snr_db, density }: Point): string =>
  `T = ${num(threshold_db)} dB, γ₀ = ${num(snr_db)} dB, λ = ${num(density)}`;

/** `points` are those with noise: without it, coverage is its own bound. */
function boundClaims(points: readonly Point[], printed: ValuesOf<typeof config>): Entry[] {
  const shares = points.map((row) => ({ ...row, analytic: row.analytic / row.upper_bound }));
  const low = shares.filter((row) => row.threshold_db <= printed.low_threshold_db);
  const high = shares.filter((row) => row.threshold_db >= printed.high_threshold_db && row.upper_bound < 1);
  const atEnd = (rows: Point[], sign: 1 | -1): Finding | undefined => {
    if (rows.length === 0) return undefined;
    const { threshold_db } = maxBy(rows, (row) => sign * row.threshold_db);
    const worst = maxBy(where(rows, { threshold_db }), (row) => -row.analytic);
    return {
      holds: worst.analytic >= printed.near_bound,
      ours: `${num(worst.analytic, 3)} of it at ${locate(worst)}, the least of the curves`,
    };
  };
  const onlyInDifference = { cause: 'Both fall to zero, so their difference does. Their ratio levels off below 1.' };
  return [
    claim(
      { id: 'bound/low-threshold', anchor: 'figure-2.2', item: 'Coverage at low thresholds' },
      'meets its bound',
      atEnd(low, -1),
    ),
    claim(
      {
        id: 'bound/high-threshold',
        anchor: 'figure-2.1',
        item: 'Coverage at high thresholds',
        ifNot: onlyInDifference,
      },
      'meets its bound',
      atEnd(high, 1),
    ),
    claim(
      { id: 'bound/snr', anchor: 'figure-2.1', item: 'Coverage, as a share of its bound, as the SNR grows' },
      'rises',
      trend(
        'rises',
        stepsAlong(shares, (row) => row.snr_db, ['alpha', 'density', 'threshold_db']),
        locate,
      ),
    ),
  ];
}

function alphaClaims(points: readonly Point[], printed: ValuesOf<typeof config>): Entry[] {
  const { noise_limited: sparse, interference_limited: dense } = printed;
  const along = (keep: (row: Point) => boolean, direction: 'rises' | 'falls'): Finding | undefined => {
    const rows = points.filter((row) => row.threshold_db >= printed.from_threshold_db && keep(row));
    return trend(
      direction,
      stepsAlong(rows, (row) => row.alpha, ['density', 'snr_db', 'threshold_db']),
      locate,
    );
  };
  const item = (density: number, snr: string): string => `Coverage as α grows, at λ = ${density}${snr}`;
  const nearUsers = {
    cause: 'At high thresholds the users still covered are close to their station, and gain from a larger α.',
  };
  return [
    claim(
      {
        id: 'alpha/sparse-high-snr',
        anchor: 'figure-2.1',
        item: item(sparse.density, ` and γ₀ = ${sparse.snr_db} dB`),
      },
      'rises',
      along((row) => row.density === sparse.density && row.snr_db === sparse.snr_db, 'rises'),
    ),
    claim(
      {
        id: 'alpha/sparse-low-snr',
        anchor: 'figure-2.1',
        item: item(sparse.density, ` and γ₀ < ${sparse.snr_db} dB`),
        ifNot: nearUsers,
      },
      'falls',
      along((row) => row.density === sparse.density && row.snr_db < sparse.snr_db, 'falls'),
    ),
    claim(
      { id: 'alpha/dense', anchor: 'figure-2.3', item: item(dense.density, '') },
      'rises',
      along((row) => row.density === dense.density, 'rises'),
    ),
  ];
}

export default defineStage({
  name: 'scorecard/coverage',
  description: "chapter 2's claims against our results",
  config,
  params: [
    'noise_limited',
    'interference_limited',
    'from_threshold_db',
    'low_threshold_db',
    'high_threshold_db',
    'near_bound',
  ],
  inputs: { comparison },
  columns: entryColumns,
  key: ['id'],
  publish: 'results',
  run({ params, inputs }) {
    const points = inputs.comparison.objects();
    const noisy = points.filter((row) => row.snr_db < Infinity);
    return [
      agreementClaim('agreement', 'figure-2.1', points),
      ...boundClaims(noisy, params),
      ...alphaClaims(points, params),
      claim(
        { id: 'density', anchor: 'figure-2.4', item: 'Coverage as the density grows' },
        'rises',
        trend(
          'rises',
          stepsAlong(noisy, (row) => row.density, ['alpha', 'snr_db', 'threshold_db']),
          locate,
        ),
      ),
    ];
  },
});
