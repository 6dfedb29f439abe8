// How far published numbers may differ for no reason but rounding.
import type { Cell } from '../formats/csv.js';
import type { Column } from '../define/column.js';

/** Tables and figures are published with this many significant digits. */
const DIGITS = 6;
/** What another processor or Node version may do to a result, relative to its size. */
const ARITHMETIC_SLACK = 1e-9;

/** One unit in the last published digit. */
export function lastDigitOf(value: number): number {
  return value === 0 ? 0 : 10 ** (Number(value.toExponential().split('e')[1]) + 1 - DIGITS);
}

export function isRounded(value: number): boolean {
  return Number(value.toPrecision(DIGITS)) === value;
}

function isWithin(digits: number, a: Cell, b: Cell, { type, tolerance = 0 }: Column): boolean {
  if (a === b) return true;
  if (type !== 'number' || typeof a !== 'number' || typeof b !== 'number' || !isFinite(a - b)) return false;
  const size = Math.min(Math.abs(a), Math.abs(b));
  return Math.abs(a - b) <= digits * lastDigitOf(size) + tolerance * (1 + ARITHMETIC_SLACK) + size * ARITHMETIC_SLACK;
}

/** Whether two values at full precision are the same but for arithmetic. */
export function areEqualUnrounded(a: Cell, b: Cell, column: Column): boolean {
  return isWithin(0, a, b, column);
}

/** Whether a value at full precision may have been published as `published`. */
export function roundsTo(exact: Cell, published: Cell, column: Column): boolean {
  return isWithin(0.5, exact, published, column);
}

/** Whether two published values may be roundings of one. */
export function areNeighbours(a: Cell, b: Cell, column: Column): boolean {
  return isWithin(1, a, b, column);
}
