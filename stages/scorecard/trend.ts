// Tests a claim such as "the rate rises with alpha" on every pair of rows that differ in that alone.
import type { Table } from '../../pipeline/index.js';
import { listOf, num } from '../shared/numbers.js';
import { escape, partition } from '../shared/tables.js';
import { claim, DEPENDS, type Entry, type Finding, type Subject } from './entry.js';

/** Smaller relative changes are rounding. */
const TIE = 1e-9;
/** Smaller values have lost their digits. */
const UNDERFLOW = 1e-290;

export interface Step<Row> {
  from: Row;
  to: Row;
}

export type Direction = 'rises' | 'falls';
type Judged = { analytic: number };

/** Pairs of neighbours in `order`, a column or a function, among rows that agree in the `held` columns. */
export function stepsAlong<Row>(
  table: Table<Row>,
  order: (keyof Row & string) | ((row: Row) => number),
  held: readonly (keyof Row & string)[],
): Step<Row>[] {
  const rank = typeof order === 'function' ? order : (row: Row): number => row[order] as number;
  return partition(table.orderby(escape(rank)).reify(), ...held)
    .map((group) => group.objects())
    .flatMap((rows) => rows.slice(1).map((to, index) => ({ from: rows[index]!, to })))
    .filter(({ from, to }) => rank(from) < rank(to));
}

/** A trend is that of the column `analytic`. This puts another value there. */
export function judgedBy<Row>(table: Table<Row>, value: (row: Row) => number): Table<Row & Judged> {
  return table.derive({ analytic: escape(value) }) as Table<Row & Judged>;
}

/** How far `analytic` can move among rows that agree in the `held` columns. */
export function largestSpread<Row extends Judged>(table: Table<Row>, held: (keyof Row & string)[]): number {
  const groups = table.groupby(held).rollup({ spread: 'max(d.analytic) - min(d.analytic)' });
  return Math.max(0, ...(groups.array('spread') as number[]));
}

/**
 * It holds if no step goes against the stated way. Where nothing moves, as on a curve that has reached 0 or 1, there is
 * no finding. `locate` words where the worst exception lies.
 */
export function trend<Row extends Judged>(
  direction: Direction,
  steps: readonly Step<Row>[],
  locate: (row: Row) => string,
): Finding | undefined {
  const gain = ({ from, to }: Step<Row>): number =>
    ((direction === 'rises' ? 1 : -1) * (to.analytic - from.analytic)) / (Math.max(from.analytic, to.analytic) || 1);
  const moving = steps.filter(
    (step) => Math.abs(gain(step)) > TIE && Math.abs(step.to.analytic - step.from.analytic) > UNDERFLOW,
  );
  if (moving.length === 0) return undefined;
  const against = moving.filter((step) => gain(step) < 0);
  if (against.length === 0) {
    return {
      holds: true,
      ours: `${direction} in ${moving.length === 1 ? 'the one comparison' : `all ${moving.length} comparisons`}`,
    };
  }
  const { from, to } = against.sort((a, b) => gain(a) - gain(b))[0]!;
  return {
    holds: false,
    ours:
      `${direction === 'rises' ? 'falls' : 'rises'} in ${against.length} of ${moving.length} comparisons, ` +
      `as from ${num(from.analytic, 3)} to ${num(to.analytic, 3)} at ${locate(to)}`,
  };
}

/**
 * A trend over a setting that the thesis does not state. If it holds for some values of that setting and not for others,
 * the verdict depends on it. `name` words a list of values.
 */
export function trendOver<Row extends Judged>(
  direction: Direction,
  steps: readonly Step<Row>[],
  locate: (row: Row) => string,
  unstated: { of: (row: Row) => number; name: (values: string) => string },
): Finding | undefined {
  const overall = trend(direction, steps, locate);
  const values = [...new Set(steps.map(({ to }) => unstated.of(to)))].sort((a, b) => a - b);
  const holdsAt = values.filter(
    (value) =>
      trend(
        direction,
        steps.filter(({ to }) => unstated.of(to) === value),
        locate,
      )?.holds,
  );
  if (!overall || overall.holds || holdsAt.length === 0) return overall;
  const ours = `${direction} throughout at ${unstated.name(listOf(holdsAt))}, but ${overall.ours}`;
  return { holds: false, excuse: DEPENDS, ours };
}

type TrendClaim<Row> = (subject: Subject, steps: readonly Step<Row>[]) => Entry;

/** The thesis's claim that a value rises, or falls, along some steps. */
export function trendClaims<Row extends Judged>(locate: (row: Row) => string): Record<Direction, TrendClaim<Row>> {
  return {
    rises: (subject, steps) => claim(subject, 'rises', trend('rises', steps, locate)),
    falls: (subject, steps) => claim(subject, 'falls', trend('falls', steps, locate)),
  };
}
