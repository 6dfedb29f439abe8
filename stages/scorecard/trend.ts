// Tests a claim such as "the rate rises with alpha" on every pair of rows that differ in that alone.
import { num } from '../shared/numbers.js';
import { groupBy, maxBy } from '../shared/rows.js';
import type { Finding } from './entry.js';

/** Smaller relative changes are rounding. */
const TIE = 1e-9;
/** Smaller values have lost their digits. */
const UNDERFLOW = 1e-290;

export interface Step<Row> {
  from: Row;
  to: Row;
}

/** Pairs of neighbours in `order`, among rows that agree in the `held` columns. */
export function stepsAlong<Row>(
  rows: readonly Row[],
  order: (row: Row) => number,
  held: readonly (keyof Row)[],
): Step<Row>[] {
  return groupBy(
    rows.toSorted((a, b) => order(a) - order(b) || 0),
    held,
  )
    .flatMap((group) => group.slice(1).map((to, index) => ({ from: group[index]!, to })))
    .filter(({ from, to }) => order(from) < order(to));
}

/**
 * It holds if no step goes against the stated way. Where nothing moves, as on a curve that has reached 0 or 1, there is
 * no finding. `locate` words where the worst exception lies.
 */
export function trend<Row extends { analytic: number }>(
  direction: 'rises' | 'falls',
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
  const { from, to } = maxBy(against, (step) => -gain(step));
  return {
    holds: false,
    ours:
      `${direction === 'rises' ? 'falls' : 'rises'} in ${against.length} of ${moving.length} comparisons, ` +
      `as from ${num(from.analytic, 3)} to ${num(to.analytic, 3)} at ${locate(to)}`,
  };
}
