// What the sampling and comparison stages of every topic have in common.
import { column, type RowOf } from '../../pipeline/index.js';
import type { Verdict } from '../models/agreement.js';
import { binomialInterval } from '../models/binomial.js';
import { estimateProportion, mergeMoments, type Estimate, type Moments } from '../models/monte-carlo.js';

export const BLOCK_TRIALS = 10_000;

export interface CurveShard<Curve> {
  task: { curve: Curve };
  /** One for each of the curve's points. */
  result: Moments[];
}

/** Merges the blocks of each curve, point by point. */
export function mergeBlocks<Curve>(shards: readonly CurveShard<Curve>[]): { curve: Curve; points: Moments[] }[] {
  const curves = new Map<string, { curve: Curve; blocks: Moments[][] }>();
  for (const { task, result } of shards) {
    // As text, so that an infinite value does not turn into null.
    const key = JSON.stringify(task.curve, (_, value: unknown) => (typeof value === 'number' ? `${value}` : value));
    if (!curves.has(key)) curves.set(key, { curve: task.curve, blocks: [] });
    curves.get(key)!.blocks.push(result);
  }
  return [...curves.values()].map(({ curve, blocks }) => ({
    curve,
    points: blocks[0]!.map((_, point) => mergeMoments(blocks.map((block) => block[point]!))),
  }));
}

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the inferred type is the columns' type
export function sampledColumns(unit = '1') {
  return {
    simulated: column.number(unit),
    std_error: column.stdError('simulated', unit),
    trials: column.following('simulated', column.integer()),
  };
}

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the inferred type is the columns' type
export function comparedColumns(unit = '1') {
  return {
    analytic: column.number(unit),
    ...sampledColumns(unit),
    z: column.following('simulated', column.number()),
    verdict: column.verdict<Verdict>('agrees', 'undecided'),
  };
}

export interface Compared {
  analytic: number;
  simulated: number;
  std_error: number;
  trials: number;
  z: number;
  verdict: Verdict;
}

/** A comparison stage's check: names the worst of the rows that disagree. */
export function disagreements<Key extends string>(
  rows: readonly (Compared & Record<Key, unknown>)[],
  key: readonly Key[],
): string[] {
  const failed = rows.filter((row) => row.verdict === 'disagrees');
  const [worst] = failed.toSorted((a, b) => Math.abs(b.z) - Math.abs(a.z));
  if (!worst) return [];
  const where = key.map((name) => `${name}=${String(worst[name])}`).join(' ');
  return [
    `simulation and theory disagree at ${failed.length} of ${rows.length} points. The worst is ${where}: ` +
      `${worst.simulated.toPrecision(4)} against ${worst.analytic.toPrecision(4)}, z = ${worst.z.toFixed(1)}.`,
  ];
}

export function sampledRow(
  { value, stdError }: Estimate,
  { count }: Moments,
): RowOf<ReturnType<typeof sampledColumns>> {
  return { simulated: value, std_error: stdError, trials: count };
}

export const countedColumns = {
  ...sampledColumns(),
  events: column.following('simulated', column.integer()),
  /** The exact 95 % binomial interval. */
  low: column.following('simulated', column.number()),
  high: column.following('simulated', column.number()),
};

/** The columns for a probability that may be too small to show in the trials. */
export function countedRow(moments: Moments): RowOf<typeof countedColumns> {
  const events = Math.round(moments.mean * moments.count);
  return { ...sampledRow(estimateProportion(moments), moments), events, ...binomialInterval(events, moments.count) };
}
