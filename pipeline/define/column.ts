import type { ColumnTable } from 'arquero';

export interface Column<Value = unknown> {
  /** Never set; it only carries the type. */
  readonly valueType?: Value;
  readonly type: 'number' | 'integer' | 'string' | 'boolean';
  readonly unit?: string;
  readonly optional?: boolean;
  /** The column whose Monte Carlo standard error this one holds. */
  readonly stdErrorOf?: string;
  /** Differences below this are rounding noise. */
  readonly tolerance?: number;
}

export type Columns = Record<string, Column>;
export type RowOf<C extends Columns> = { [Name in keyof C]: C[Name] extends Column<infer Value> ? Value : never };

/** An Arquero table that knows the type of its rows. */
export interface Table<Row> extends ColumnTable {
  objects(): (Row & object)[];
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

export function stdError(of: string, unit = '1'): Column<number> {
  return { type: 'number', unit, stdErrorOf: of };
}

/** A difference between two methods. It is published as a multiple of `tolerance`, so rounding noise stays out of git. */
export function residual(tolerance: number, unit = '1'): Column<number> {
  return { type: 'number', unit, tolerance };
}

export function optional<Value>(column: Column<Value>): Column<Value | null> {
  return { ...column, optional: true };
}
