// The stored form of a table: JSON, column by column, with infinities as text, and a long cell that repeats only once.
import type { Cell } from '../formats/csv.js';
import { fromCell } from '../define/cells.js';
import type { Column, Columns } from '../define/column.js';

export type TableData = Record<string, Cell[]>;

interface StoredColumn extends Pick<Column, 'type' | 'unit' | 'holds' | 'fields' | 'textInStudies'> {
  name: string;
  values: Cell[];
  /** Rows whose value is left out, each with the earlier row that has it. */
  repeats?: [row: number, earlier: number][];
}

const LONG_CELL = 100_000;

/** A map has a large raster in each row, and many of them are blank. */
function withoutRepeats(cells: Cell[]): Pick<StoredColumn, 'values' | 'repeats'> {
  const firsts: number[] = [];
  const repeats: StoredColumn['repeats'] = [];
  const values = cells.map((cell, row) => {
    if (typeof cell !== 'string' || cell.length < LONG_CELL) return cell;
    const earlier = firsts.find((first) => cells[first] === cell);
    if (earlier === undefined) firsts.push(row);
    else repeats.push([row, earlier]);
    return earlier === undefined ? cell : null;
  });
  return repeats.length > 0 ? { values, repeats } : { values };
}

function storedColumns(bytes: Uint8Array): StoredColumn[] {
  return (JSON.parse(new TextDecoder().decode(bytes)) as StoredColumn[]).map(({ repeats = [], ...column }) => {
    for (const [row, earlier] of repeats) column.values[row] = column.values[earlier]!;
    return column;
  });
}

export function encodeTable(columns: Columns, data: TableData): Uint8Array {
  const stored = Object.entries(columns).map(([name, { type, unit, holds, fields, textInStudies }]): StoredColumn => {
    const values = data[name]!.map((value) => (typeof value === 'number' && !isFinite(value) ? `${value}` : value));
    return { name, type, unit, holds, fields, textInStudies, ...withoutRepeats(values) };
  });
  return new TextEncoder().encode(JSON.stringify(stored));
}

/** The cells as they are stored; or, with `readAs`, as the values of the column that it gives. */
export function decodeTable(bytes: Uint8Array): TableData;
export function decodeTable(bytes: Uint8Array, readAs: (stored: StoredColumn) => Column): Record<string, unknown[]>;
export function decodeTable(bytes: Uint8Array, readAs?: (stored: StoredColumn) => Column): Record<string, unknown[]> {
  const valuesOf = (stored: StoredColumn): unknown[] => {
    if (stored.type === 'number') return stored.values.map((value) => (value === null ? null : Number(value)));
    const column = readAs?.(stored);
    return column?.holds ? stored.values.map((cell) => fromCell(cell, column)) : stored.values;
  };
  return Object.fromEntries(storedColumns(bytes).map((stored) => [stored.name, valuesOf(stored)]));
}

/** Tables of one stage, one below another. A new first column holds the label of each row's table. */
export function stackTables(name: string, parts: readonly (readonly [label: string, table: Uint8Array])[]): Uint8Array {
  const tables = parts.map(([, bytes]) => storedColumns(bytes));
  const labels = tables.flatMap(([first], part) => first!.values.map(() => parts[part]![0]));
  const stacked = tables[0]!.map((column, index) => ({ ...column, values: tables.flatMap((t) => t[index]!.values) }));
  return new TextEncoder().encode(JSON.stringify([{ name, type: 'string', values: labels }, ...stacked]));
}

export function rowsOf(data: TableData): Cell[][] {
  const columns = Object.values(data);
  return (columns[0] ?? []).map((_, row) => columns.map((values) => values[row]!));
}
