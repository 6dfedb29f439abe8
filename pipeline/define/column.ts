// A stage's columns. They are published beside its table, where they also tell `diff` what is noise and what is not.
import type { ColumnTable } from 'arquero';
import type { Stored } from './stored.js';

export type ArrayName = `${'Int' | 'Uint'}${8 | 16 | 32}Array` | `Float${32 | 64}Array`;

export interface Column<Value = unknown> {
  /** Never set; it only carries the type. */
  readonly valueType?: Value;
  /** How its cells are stored and published. */
  readonly type: 'number' | 'integer' | 'string' | 'boolean';
  /** What a stage sees in place of the stored text. */
  readonly holds?: 'json' | 'file' | ArrayName;
  /** The columns of a `record`. */
  readonly fields?: Columns;
  /** A built-in column that was released as text. A study's stages still read it as JSON or base64 text. */
  readonly textInStudies?: boolean;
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

/**
 * A real number, published to six significant digits. The unit `1` means dimensionless.
 * @example loss_db: column.number('dB')
 */
export function number(unit = '1'): Column<number> {
  return { type: 'number', unit };
}

/**
 * A whole number, published with all its digits.
 * @example channel: column.integer()
 */
export function integer(unit = '1'): Column<number> {
  return { type: 'integer', unit };
}

/**
 * Text. A type argument narrows it to a few values.
 * @example setting: column.text<'indoor' | 'outdoor'>()
 */
export function text<Value extends string = string>(): Column<Value> {
  return { type: 'string' };
}

/**
 * True or false.
 * @example is_covered: column.boolean()
 */
export function boolean(): Column<boolean> {
  return { type: 'boolean' };
}

/**
 * Plain objects and arrays of finite numbers, text, booleans and null. Later stages get the value back; `show` and a
 * published CSV give it as JSON.
 * @example pattern: column.json<{ azimuthDeg: number; gainDb: number }[]>()
 */
export function json<Value>(): Column<Value> {
  return { type: 'string', holds: 'json' };
}

/**
 * A typed array, for thousands of numbers in one cell. Later stages get an array of the same type; `show` and a
 * published CSV give its little-endian bytes as base64.
 * @example heights_m: column.bytes(Float32Array)
 */
export function bytes<Values extends ArrayBufferView>(type: { prototype: Values; name: string }): Column<Values> {
  return { type: 'string', holds: (type?.name ?? '') as ArrayName };
}

/**
 * An object with a value for each of the given columns. Unlike `json`, it may hold typed arrays.
 * @example profile: column.record({ step_m: column.number('m'), heights_m: column.bytes(Float32Array) })
 */
export function record<Fields extends Columns>(fields: Fields): Column<RowOf<Fields>> {
  return { type: 'string', holds: 'json', fields };
}

/**
 * The `content` of a stage that publishes files: text for a text file, a Uint8Array for a binary one. Later stages get
 * a binary file as base64.
 * @example columns: { path: column.text(), content: column.fileContent() }
 */
export function fileContent(): Column<string | Uint8Array> {
  return { type: 'string', holds: 'file' };
}

/**
 * Like `fileContent`, for a file that may be too large for a table: it also takes what `store.write` gives. Later
 * stages get such a file as `sha256:` and its hash.
 * @example columns: { path: column.text(), content: column.storedFile() }
 */
export function storedFile(): Column<string | Uint8Array | Stored> {
  return fileContent();
}

/**
 * Text that says what its row is about. `diff` shows it beside a verdict that flipped.
 * @example claim: column.label()
 */
export function label(): Column<string> {
  return { type: 'string', isLabel: true };
}

/**
 * A judgement, such as pass or fail. `diff` reports each change as a flip, unless both values are in `alike`.
 * @example verdict: column.verdict<'pass' | 'marginal' | 'fail'>('pass', 'marginal')
 */
export function verdict<Value extends string = string>(...alike: NoInfer<Value>[]): Column<Value> {
  return { type: 'string', alike };
}

/**
 * The standard error of the Monte Carlo estimate in column `of`. `diff` measures that estimate's moves against it.
 * It assumes that all rows share their random draws. If rows that differ in some columns are drawn independently, name
 * those in `independentBy`: `diff` can then detect a smaller shift that is common to the rows.
 * @example std_error: column.stdError('mean_db', 'dB', ['site'])
 */
export function stdError(of: string, unit = '1', independentBy: readonly string[] = []): Column<number> {
  return { type: 'number', unit, stdErrorOf: of, ...(independentBy.length > 0 && { independentBy }) };
}

/**
 * A value worked out from the estimate in the same row: a z-score, an interval's end, a count of events. `diff` calls
 * its change noise whenever the estimate's change is noise.
 * @example z_score: column.following('mean_db', column.number())
 */
export function following<Value>(estimate: string, column: Column<Value>): Column<Value> {
  return { ...column, follows: estimate };
}

/**
 * A value that repeats, or is chosen by, Monte Carlo estimates of earlier stages. When it changes, `diff` calls the
 * row's change noise if the published tables of those stages moved, and moved only within their noise.
 * @example best_site: column.quoting(column.text())
 */
export function quoting<Value>(column: Column<Value>): Column<Value> {
  return { ...column, quotes: true };
}

/**
 * A difference between two methods. It is published as a multiple of `tolerance`, so rounding noise stays out of git.
 * @example gap: column.residual(1e-9)
 */
export function residual(tolerance: number, unit = '1'): Column<number> {
  return { type: 'number', unit, tolerance };
}

/**
 * Lets a column's cells be null, which is published as an empty cell.
 * @example radius_km: column.optional(column.number('km'))
 */
export function optional<Value>(column: Column<Value>): Column<Value | null> {
  return { ...column, optional: true };
}
