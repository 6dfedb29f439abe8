// Tells the moves of Monte Carlo estimates from noise. See docs/review.md.
import { canonicalJson } from '../formats/canonical.js';
import type { EstimateSummary } from './changes.js';
import type { RowPair } from './match-rows.js';
import type { ResultTable } from './result-table.js';
import { lastDigitOf } from './rounding.js';

/** The chance that new draws alone make a whole diff read as changed. Single moves get half, and common shifts half. */
const FALSE_ALARM_RATE = 1e-3;
/** New draws leave the median standard error of this many rows well within this factor. */
const [LEAST_ERRORS, ERROR_FACTOR] = [10, 2];
/** The same for fewer rows, whose median is less steady. */
const FEW_ERRORS_FACTOR = 10;

export interface Estimate {
  column: string;
  errorColumn: string;
  independentBy: readonly string[];
}

export interface Limits {
  moveZ: number;
  shiftZ: number;
}

/** Bonferroni's limit, which holds however the tests are correlated. Solves 2 φ(z) / z = p, a bound on the normal tails. */
function limitFor(tests: number): number {
  const p = FALSE_ALARM_RATE / 2 / Math.max(1, tests);
  let z = 4;
  for (let step = 0; step < 8; step++) z = Math.sqrt(2 * Math.log(2 / (p * z * Math.sqrt(2 * Math.PI))));
  return z;
}

export function estimatesOf({ columns }: ResultTable): Estimate[] {
  return [...columns].flatMap(([errorColumn, { stdErrorOf: column, independentBy = [] }]) =>
    column !== undefined && columns.has(column) ? [{ column, errorColumn, independentBy }] : [],
  );
}

/** The limits for a diff in which these tables differ. */
export function limitsFor(tables: readonly ResultTable[]): Limits {
  const rowCounts = tables.flatMap((table) => estimatesOf(table).map(() => table.rows.length));
  return { moveZ: limitFor(rowCounts.reduce((sum, rows) => sum + rows, 0)), shiftZ: limitFor(rowCounts.length) };
}

/** The move in standard errors of a difference of independent runs; undefined if a value or an error is missing. */
export function zOf({ before, after }: RowPair, { column, errorColumn }: Estimate): number | undefined {
  const cells = [before[column], after[column], before[errorColumn], after[errorColumn]];
  if (!cells.every((cell) => Number.isFinite(cell))) return undefined;
  const [from, to, fromError, toError] = cells as [number, number, number, number];
  if (from === to) return 0;
  // Rounding counts as noise too, for an estimate that is more precise than its published digits.
  return (to - from) / Math.hypot(fromError, toError, lastDigitOf(from) / 2, lastDigitOf(to) / 2);
}

function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The mean z of rows that share draws has a variance of 1 at most, so this is no wider than a standard normal. */
function pooledZ(tested: readonly { pair: RowPair; z: number }[], independentBy: readonly string[]): number {
  const groups = new Map<string, number[]>();
  for (const { pair, z } of tested) {
    const group = canonicalJson(independentBy.map((name) => pair.after[name]));
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)!.push(z);
  }
  return meanOf([...groups.values()].map(meanOf)) * Math.sqrt(groups.size);
}

/** `trialFactors` are those by which the numbers of trials grew. An error may follow their square root, or not. */
function errorFactorOf(
  pairs: readonly RowPair[],
  { errorColumn }: Estimate,
  trialFactors: readonly number[],
): number | undefined {
  const factors = pairs
    .map(({ before, after }) => Number(after[errorColumn]) / Number(before[errorColumn]))
    .filter((factor) => factor > 0 && factor < Infinity)
    .sort((a, b) => a - b);
  const median = factors[factors.length >> 1]!;
  const slack = factors.length >= LEAST_ERRORS ? ERROR_FACTOR : FEW_ERRORS_FACTOR;
  const bound = (pick: typeof Math.min): number =>
    trialFactors.reduce((product, factor) => product * pick(1, factor ** -0.5), 1);
  return median > bound(Math.max) * slack || median < bound(Math.min) / slack ? median : undefined;
}

export function summarise(
  pairs: readonly RowPair[],
  estimate: Estimate,
  { moveZ, shiftZ }: Limits,
  trialFactors: readonly number[],
): EstimateSummary {
  const tested = pairs.flatMap((pair) => {
    const z = zOf(pair, estimate);
    return z === undefined ? [] : [{ pair, z }];
  });
  const zs = tested.map(({ z }) => z);
  const [up, down] = [zs.filter((z) => z > 0).length, zs.filter((z) => z < 0).length];
  return {
    column: estimate.column,
    compared: zs.length,
    up,
    down,
    beyondNoise: zs.filter((z) => Math.abs(z) > moveZ).length,
    largestZ: zs.reduce((largest, z) => Math.max(largest, Math.abs(z)), 0),
    meanZ: meanOf(zs) || 0,
    shifted: zs.length > 1 && Math.abs(pooledZ(tested, estimate.independentBy)) > shiftZ,
    errorFactor: errorFactorOf(pairs, estimate, trialFactors),
  };
}
