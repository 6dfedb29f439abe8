import { defineStage, type OutputOf, type ValuesOf, type Table } from '../../pipeline/index.js';
import comparison from '../coverage/comparison.stage.js';
import { num } from '../shared/numbers.js';
import { escape, having } from '../shared/tables.js';
import { agreementClaim, claim, scorecardTable, type Entry, type Finding } from './entry.js';
import config from './printed-coverage.config.js';
import { judgedBy, stepsAlong, trend, trendClaims, trendOver, type Step } from './trend.js';

type Point = OutputOf<typeof comparison>;

const locate = ({ threshold_db, snr_db, density }: Point): string =>
  `T = ${num(threshold_db)} dB, γ₀ = ${num(snr_db)} dB, λ = ${num(density)}`;
const { rises } = trendClaims(locate);

/** `points` are those with noise: without it, coverage is its own bound. */
function boundClaims(points: Table<Point>, printed: ValuesOf<typeof config>): Entry[] {
  const shares = judgedBy(points, (row) => row.analytic / row.upper_bound);
  const low = shares.filter(escape((row) => row.threshold_db <= printed.low_threshold_db));
  const [worst] = low.filter(having({ threshold_db: Math.min(...low.array('threshold_db')) })).orderby('analytic');
  const atLowest: Finding | undefined = worst && {
    holds: worst.analytic >= printed.near_bound,
    ours: `${num(worst.analytic, 3)} of it at ${locate(worst)}, the least of the curves`,
  };
  // (2.19) judges the bound by its difference from coverage, not by their ratio.
  const gaps = judgedBy(points, (row) => row.upper_bound - row.analytic);
  const high = gaps.filter(escape((row) => row.threshold_db >= printed.high_threshold_db));
  return [
    claim(
      { id: 'bound/low-threshold', figure: '2.2', item: 'Coverage at low thresholds' },
      'meets its bound',
      atLowest,
    ),
    claim(
      { id: 'bound/high-threshold', figure: '2.1', item: 'The gap between coverage and its bound, at high thresholds' },
      'falls towards zero',
      trend('falls', stepsAlong(high, 'threshold_db', ['alpha', 'density', 'snr_db']), locate),
    ),
    rises(
      { id: 'bound/snr', figure: '2.1', item: 'Coverage, as a share of its bound, as the SNR grows' },
      stepsAlong(shares, 'snr_db', ['alpha', 'density', 'threshold_db']),
    ),
  ];
}

function alphaClaims(points: Table<Point>, printed: ValuesOf<typeof config>): Entry[] {
  const { noise_limited: sparse, interference_limited: dense } = printed;
  const steps = (keep: (row: Point) => boolean): Step<Point>[] => {
    const rows = points.filter(escape((row) => row.threshold_db >= printed.from_threshold_db && keep(row)));
    return stepsAlong(rows, 'alpha', ['density', 'snr_db', 'threshold_db']);
  };
  const item = (density: number, snr: string): string => `Coverage as α grows, at λ = ${density}${snr}`;
  const nearUsers = {
    cause:
      'The sentence names no thresholds. At high ones the users still covered are close to their station, and gain from a larger α.',
  };
  return [
    rises(
      { id: 'alpha/sparse-high-snr', figure: '2.1', item: item(sparse.density, ` and γ₀ = ${sparse.snr_db} dB`) },
      steps((row) => row.density === sparse.density && row.snr_db === sparse.snr_db),
    ),
    claim(
      {
        id: 'alpha/sparse-low-snr',
        figure: '2.1',
        item: item(sparse.density, ` and γ₀ < ${sparse.snr_db} dB`),
        ifNot: nearUsers,
      },
      'falls',
      trendOver(
        'falls',
        steps((row) => row.density === sparse.density && row.snr_db < sparse.snr_db),
        locate,
        { of: (row) => row.threshold_db, name: (values) => `T = ${values} dB` },
      ),
    ),
    rises(
      { id: 'alpha/dense', figure: '2.3', item: item(dense.density, '') },
      steps((row) => row.density === dense.density),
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
  ...scorecardTable,
  run({ params, inputs }) {
    const points = inputs.comparison;
    const noisy = points.filter((row) => row.snr_db < Infinity);
    return [
      agreementClaim('2.1', points),
      ...boundClaims(noisy, params),
      ...alphaClaims(points, params),
      rises(
        { id: 'density', figure: '2.4', item: 'Coverage as the density grows' },
        stepsAlong(noisy, 'density', ['alpha', 'snr_db', 'threshold_db']),
      ),
    ];
  },
});
