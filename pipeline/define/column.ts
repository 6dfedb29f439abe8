// A stage's columns. They are published beside its table, where they also tell `diff` what is noise and what is not.
import type { ColumnTable } from 'arquero';

export interface Column<Value = unknown> {
  /** Never set; it only carries the type. */
  readonly valueType?: Value;
  readonly type: 'number' | 'integer' | 'string' | 'boolean';
  readonly unit?: string;
  readonly optional?: boolean;
  /** The column whose Monte Carlo standard error this one holds. */
  readonly stdErrorOf?: string;
  /** On a standard error: rows that differ in any of these columns share no random draws. */
  readonly independentBy?: readonly string[];
  /** The Monte Carlo estimate, in the same row, from which this column is worked out. */
  readonly follows?: string;
  /** It repeats results of earlier stages, with no standard error of its own. */
  readonly quotes?: boolean;
  /** It says in words what its row is about. */
  readonly isLabel?: boolean;
  /** Set on a verdict: the values between which chance alone may move it. */
  readonly alike?: readonly string[];
  /** Differences below this are rounding noise. */
  readonly tolerance?: number;
}

export type Columns = Record<string, Column>;
export type RowOf<C extends Columns> = { [Name in keyof C]: C[Name] extends Column<infer Value> ? Value : never };

/** An Arquero table that knows the type of its rows. */
export interface Table<Row> extends ColumnTable {
  objects(): (Row & object)[];
  [Symbol.iterator](): Iterator<Row & object>;
  array<Name extends keyof Row>(name: Name): Row[Name][];
  array(...args: Parameters<ColumnTable['array']>): ReturnType<ColumnTable['array']>;
  filter(criteria: RowFunction<Row> | ((row: Row) => boolean)): this;
  filter(...args: Parameters<ColumnTable['filter']>): this;
  orderby(key: RowFunction<Row>): this;
  orderby(...args: Parameters<ColumnTable['orderby']>): this;
}

/** What Arquero's `escape` makes of a function of a row. */
export interface RowFunction<Row> {
  expr: (row: Row) => unknown;
}

/** The unit `1` means dimensionless. */
export function number(unit = '1'): Column<number> {
  return { type: 'number', unit };
}

/** Published in full, where other numbers are rounded. */
export function integer(unit = '1'): Column<number> {
  return { type: 'integer', unit };
}

export function text<Value extends string = string>(): Column<Value> {
  return { type: 'string' };
}

export function boolean(): Column<boolean> {
  return { type: 'boolean' };
}

/** Text that says what its row is about. `diff` shows it beside a verdict that flipped. */
export function label(): Column<string> {
  return { type: 'string', isLabel: true };
}

/** Text whose every change `diff` reports as a flip, except one between two of the values in `alike`. */
export function verdict<Value extends string = string>(...alike: NoInfer<Value>[]): Column<Value> {
  return { type: 'string', alike };
}

/**
 * Makes `of` a Monte Carlo estimate, whose moves `diff` measures in standard errors. All rows are taken to share their
 * draws, unless they differ in a column of `independentBy`; naming those lets `diff` see a smaller common shift.
 */
export function stdError(of: string, unit = '1', independentBy: readonly string[] = []): Column<number> {
  return { type: 'number', unit, stdErrorOf: of, ...(independentBy.length > 0 && { independentBy }) };
}

/** For a z-score, a p-value, an interval's end or a count of events or trials: it is noise if `estimate`'s move is. */
export function following<Value>(estimate: string, column: Column<Value>): Column<Value> {
  return { ...column, follows: estimate };
}

/**
 * For text that cites estimates of earlier stages, or a setting picked by them. Where it changes, its whole row is noise
 * if those stages' published tables moved, and only within noise.
 */
export function quoting<Value>(column: Column<Value>): Column<Value> {
  return { ...column, quotes: true };
}

/** A difference between two methods. It is published as a multiple of `tolerance`, so rounding noise stays out of git. */
export function residual(tolerance: number, unit = '1'): Column<number> {
  return { type: 'number', unit, tolerance };
}

export function optional<Value>(column: Column<Value>): Column<Value | null> {
  return { ...column, optional: true };
}
