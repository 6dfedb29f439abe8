import { defineStage, type OutputOf } from '../../pipeline/index.js';
import { parseFading } from '../models/fading.js';
import comparison from '../rate/comparison.stage.js';
import { listOf, num } from '../shared/numbers.js';
import { groupBy, where } from '../shared/rows.js';
import { agreementClaim, claim, entryColumns, printedValue, type Entry, type Finding } from './entry.js';
import config from './printed-rate.config.js';
import { stepsAlong, trend } from './trend.js';

type Point = OutputOf<typeof comparison>;
type Varied = 'signal_fading' | 'interferer_fading' | 'alpha' | 'density' | 'snr_db';

const VARIED: Varied[] = ['signal_fading', 'interferer_fading', 'alpha', 'density', 'snr_db'];

/** The parameter of a law of the given kind: m, or the spread. NaN for another kind. */
function parameterOf(kind: 'nakagami' | 'lognormal', text: string): number {
  const fading = parseFading(text);
  return fading.kind !== kind ? NaN : fading.kind === 'nakagami' ? fading.m : fading.logSd;
}

function along(
  rows: readonly Point[],
  varied: Varied[],
  order: (row: Point) => number,
  direction: 'rises' | 'falls' = 'rises',
): Finding | undefined {
  const held = VARIED.filter((name) => !varied.includes(name));
  const steps = stepsAlong(
    rows.filter((row) => !Number.isNaN(order(row))),
    order,
    held,
  );
  return trend(direction, steps, ({ snr_db, density }) => `γ₀ = ${num(snr_db)} dB, λ = ${num(density)}`);
}

const signalM = (row: Point): number => parameterOf('nakagami', row.signal_fading);

/** The densities are assumed, so a failure also says at which of them the claim does hold. */
function alphaFinding(rows: readonly Point[]): Finding | undefined {
  const test = (points: readonly Point[]): Finding | undefined => along(points, ['alpha'], (row) => row.alpha);
  const overall = test(rows);
  const holdsAt = groupBy(rows, ['density'])
    .filter((group) => test(group)?.holds)
    .map(([row]) => row!.density);
  if (!overall || overall.holds || holdsAt.length === 0) return overall;
  return { holds: false, ours: `${overall.ours}; rises throughout at λ = ${listOf(holdsAt)}` };
}

function servingClaims(rows: readonly Point[]): Entry[] {
  const limits = where(rows, { density: rows[0]!.density, snr_db: rows[0]!.snr_db }).map((row) => ({
    ...row,
    analytic: row.upper_bound,
  }));
  const rises = (id: string, anchor: string, item: string, finding: Finding | undefined): Entry =>
    claim({ id, anchor, item }, 'rises', finding);
  const noise = {
    cause: 'In a sparse network at moderate SNR noise limits the rate, and a larger α only weakens the signal.',
  };
  return [
    rises(
      'snr',
      'figure-3.1',
      'The rate as the SNR grows',
      along(rows, ['snr_db'], (row) => row.snr_db),
    ),
    rises(
      'density',
      'figure-3.1',
      'The rate as the density grows',
      along(rows, ['density'], (row) => row.density),
    ),
    claim(
      { id: 'alpha', anchor: 'figure-3.1', item: 'The rate as α grows', ifNot: noise },
      'rises',
      alphaFinding(rows),
    ),
    rises('m', 'figure-3.2', "The rate as the serving link's m grows", along(rows, ['signal_fading'], signalM)),
    rises(
      'limit/alpha',
      'figure-3.1',
      'The limit at high SNR as α grows',
      along(limits, ['alpha'], (row) => row.alpha),
    ),
    rises('limit/m', 'figure-3.2', 'The limit at high SNR as m grows', along(limits, ['signal_fading'], signalM)),
  ];
}

function matchedClaims(points: readonly Point[]): Entry[] {
  const rows = points.filter(({ family }) => family === 'serving' || family === 'matched');
  const alike = rows.filter((row) => row.signal_fading === row.interferer_fading);
  return [
    claim(
      { id: 'matched/m', anchor: 'figure-3.4', item: 'The rate as m grows on all links at once' },
      'rises',
      along(alike, ['signal_fading', 'interferer_fading'], signalM),
    ),
    claim(
      { id: 'matched/interferers', anchor: 'figure-3.4', item: "The rate as the interferers' m alone grows" },
      'falls',
      along(rows, ['interferer_fading'], (row) => parameterOf('nakagami', row.interferer_fading), 'falls'),
    ),
  ];
}

function lognormalClaims(rows: readonly Point[]): Entry[] {
  const bySpread = (law: string): Finding | undefined =>
    along(
      rows.filter((row) => row.signal_fading.startsWith(`${law}:`)),
      ['signal_fading'],
      (row) => parameterOf('lognormal', row.signal_fading),
    );
  const item = (scale: string): string => `The rate as σ grows, for a lognormal link of unit ${scale}`;
  const meanPower = {
    cause: 'The thesis assumes unit mean, but its formula (3.18) has unit median, whose mean power grows with σ.',
  };
  return [
    claim({ id: 'sigma/median', anchor: 'figure-3.5', item: item('median') }, 'rises', bySpread('lognormal')),
    claim(
      { id: 'sigma/mean', anchor: 'figure-3.5', item: item('mean'), ifNot: meanPower },
      'rises',
      bySpread('lognormal-mean'),
    ),
  ];
}

export default defineStage({
  name: 'scorecard/rate',
  description: "chapter 3's printed value and claims against our results",
  config,
  params: ['rayleigh_limit_nats'],
  inputs: { comparison },
  columns: entryColumns,
  key: ['id'],
  publish: 'results',
  run({ params, inputs }) {
    const points = inputs.comparison.objects();
    const [textbook] = where(points, { signal_fading: 'rayleigh', interferer_fading: 'rayleigh', alpha: 4, rho: 1 });
    const limit = {
      id: 'limit',
      anchor: 'figure-3.1',
      item: 'The limit at high SNR for α = 4 and Rayleigh fading, nats/s/Hz',
    };
    return [
      agreementClaim('agreement', 'figure-3.1', points),
      printedValue(limit, params.rayleigh_limit_nats, 2, textbook?.upper_bound),
      ...servingClaims(where(points, { family: 'serving' })),
      ...matchedClaims(points),
      ...lognormalClaims(where(points, { family: 'lognormal' })),
    ];
  },
});
