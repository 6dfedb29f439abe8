// What every kind of table file is first read into, and the limits that they share.
import { InputError } from '../../pipeline/index.js';
import type { ReadContext, TableFormat } from './formats.js';
import type { Feature } from './geojson.js';

export const MAX_TABLE_BYTES = 50_000_000;
export const MAX_TABLE_ROWS = 500_000;
export const MAX_TABLE_COLUMNS = 1000;
export const HEADER_SEARCH_ROWS = 50;

export type TableOptions = TableFormat & ReadContext;

/** Tells the headings that the caller will read. */
export type IsKnown = (heading: string) => boolean;

export interface TextRow {
  /** A text file's line, a sheet's row or a feature's number. */
  line: number;
  cells: string[];
  /** The cells that the file stores as numbers, whose decimal mark is beyond doubt. */
  isNumber?: boolean[];
  feature?: Feature;
  /** It is an item of a JSON list, and `line` is its number. */
  isItem?: boolean;
}

/** The rows that are not blank, from the top of the file. */
export interface RawTable {
  /** How the file was taken, for the user. */
  form: string;
  rows: TextRow[];
  delimiter?: string;
}

export function tooLarge(label: string): InputError {
  return new InputError(`${label} is larger than ${MAX_TABLE_BYTES / 1e6} MB, the limit for a table. Split it.`);
}

export const TABLE_LIMIT = { maxBytes: MAX_TABLE_BYTES, refusal: tooLarge };

export function tooManyRows(label: string): InputError {
  return new InputError(`${label} has more than ${MAX_TABLE_ROWS} rows, the limit for a table. Split it.`);
}

export function tooManyColumns(label: string): InputError {
  return new InputError(`${label} has more than ${MAX_TABLE_COLUMNS} columns, the limit for a table. Remove some.`);
}

export function isBlank(cell: string | undefined): boolean {
  return cell === undefined || cell.trim() === '';
}

const TOTAL = /^((grand|sub) ?)?(total[es]?|totaal|sum|summe|gesamt|razem):?$/i;

/** The last of several rows, headed as a spreadsheet's row of sums is. */
export function isTotal(rows: readonly TextRow[], row: TextRow): boolean {
  if (row !== rows.at(-1) || rows.length <= 2 || row.feature) return false;
  return TOTAL.test(row.cells.find((cell) => !isBlank(cell))?.trim() ?? '');
}

/** The header is the early row with the most known headings, or else the first. */
export function findHeader(rows: readonly TextRow[], isKnown: IsKnown): { index: number; known: number } {
  let best = { index: 0, known: 0 };
  rows.slice(0, HEADER_SEARCH_ROWS).forEach(({ cells }, index) => {
    const known = cells.slice(0, MAX_TABLE_COLUMNS).filter((cell) => !isBlank(cell) && isKnown(cell)).length;
    if (known > best.known) best = { index, known };
  });
  return best;
}
