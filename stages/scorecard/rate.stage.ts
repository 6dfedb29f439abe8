import { defineStage, type OutputOf, type Table } from '../../pipeline/index.js';
import { parseFading } from '../models/fading.js';
import comparison from '../rate/comparison.stage.js';
import { num } from '../shared/numbers.js';
import { escape, having } from '../shared/tables.js';
import { agreementClaim, claim, scorecardTable, printedValue, type Entry } from './entry.js';
import config from './printed-rate.config.js';
import { judgedBy, stepsAlong, trendClaims, trendOver, type Step } from './trend.js';

type Point = OutputOf<typeof comparison>;
type Varied = 'signal_fading' | 'interferer_fading' | 'alpha' | 'density' | 'snr_db';

const VARIED: Varied[] = ['signal_fading', 'interferer_fading', 'alpha', 'density', 'snr_db'];

/** NaN for a law of another kind. */
function nakagamiM(law: string): number {
  const fading = parseFading(law);
  return fading.kind === 'nakagami' ? fading.m : NaN;
}

/** The steps in `order` while all but the `varied` columns are held. A row whose order is NaN is left out. */
function along(rows: Table<Point>, varied: Varied[], order = (row: Point) => Number(row[varied[0]!])): Step<Point>[] {
  const held = VARIED.filter((name) => !varied.includes(name));
  return stepsAlong(rows.filter(escape((row) => !Number.isNaN(order(row)))), order, held);
}

const locate = ({ snr_db, density }: Point): string => `γ₀ = ${num(snr_db)} dB, λ = ${num(density)}`;
const { rises, falls } = trendClaims(locate);
const signalM = (row: Point): number => nakagamiM(row.signal_fading);

function servingClaims(rows: Table<Point>): Entry[] {
  const [first] = rows;
  const limits = judgedBy(
    rows.filter(having({ density: first!.density, snr_db: first!.snr_db })),
    (row) => row.upper_bound,
  );
  const noise = {
    cause:
      'Our copy does not show the densities that the thesis plots. In a very sparse network noise limits the rate, and a larger α only weakens the signal.',
  };
  return [
    rises({ id: 'snr', figure: '3.1', item: 'The rate as the SNR grows' }, along(rows, ['snr_db'])),
    rises({ id: 'density', figure: '3.1', item: 'The rate as the density grows' }, along(rows, ['density'])),
    claim(
      { id: 'alpha', figure: '3.1', item: 'The rate as α grows', ifNot: noise },
      'rises',
      trendOver('rises', along(rows, ['alpha']), locate, {
        of: (row) => row.density,
        name: (values) => `λ = ${values}`,
      }),
    ),
    rises(
      { id: 'm', figure: '3.2', item: "The rate as the serving link's m grows" },
      along(rows, ['signal_fading'], signalM),
    ),
    rises({ id: 'limit/alpha', figure: '3.1', item: 'The limit at high SNR as α grows' }, along(limits, ['alpha'])),
    rises(
      { id: 'limit/m', figure: '3.2', item: 'The limit at high SNR as m grows' },
      along(limits, ['signal_fading'], signalM),
    ),
  ];
}

function matchedClaims(points: Table<Point>): Entry[] {
  const rows = points.filter((row) => row.family === 'serving' || row.family === 'matched');
  const alike = rows.filter((row) => row.signal_fading === row.interferer_fading);
  return [
    rises(
      { id: 'matched/m', figure: '3.4', item: 'The rate as m grows on all links at once' },
      along(alike, ['signal_fading', 'interferer_fading'], signalM),
    ),
    falls(
      { id: 'matched/interferers', figure: '3.4', item: "The rate as the interferers' m alone grows" },
      along(rows, ['interferer_fading'], (row) => nakagamiM(row.interferer_fading)),
    ),
  ];
}

/** For the lognormal of unit median, which is that of (3.18). The errata deal with the sentence that gives it unit mean. */
function lognormalClaim(rows: Table<Point>): Entry {
  const steps = along(rows, ['signal_fading'], (row) => {
    const fading = parseFading(row.signal_fading);
    return fading.kind === 'lognormal' && fading.logMean === 0 ? fading.logSd : NaN;
  });
  return rises(
    { id: 'sigma/median', figure: '3.5', item: 'The rate as σ grows, for a lognormal link of unit median' },
    steps,
  );
}

export default defineStage({
  name: 'scorecard/rate',
  description: "chapter 3's printed value and claims against our results",
  config,
  params: ['rayleigh_limit_nats'],
  inputs: { comparison },
  ...scorecardTable,
  run({ params, inputs }) {
    const points = inputs.comparison;
    const [textbook] = points.filter(
      having({ signal_fading: 'rayleigh', interferer_fading: 'rayleigh', alpha: 4, rho: 1 }),
    );
    const limit = {
      id: 'limit',
      figure: '3.1',
      item: 'The limit at high SNR for α = 4 and Rayleigh fading, nats/s/Hz',
    };
    return [
      agreementClaim('3.1', points),
      printedValue(limit, params.rayleigh_limit_nats, 2, textbook?.upper_bound),
      ...servingClaims(points.filter(having({ family: 'serving' }))),
      ...matchedClaims(points),
      lognormalClaim(points.filter(having({ family: 'lognormal' }))),
    ];
  },
});
