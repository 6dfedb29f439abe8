// The stored form of a table: JSON, column by column, with infinities as text.
import type { Cell } from '../formats/csv.js';
import type { Column, Columns } from '../define/column.js';

export type TableData = Record<string, Cell[]>;

interface StoredColumn {
  name: string;
  type: Column['type'];
  unit?: string;
  values: Cell[];
}

export function encodeTable(columns: Columns, data: TableData): Uint8Array {
  const stored = Object.entries(columns).map(([name, { type, unit }]): StoredColumn => {
    const values = data[name]!.map((value) => (typeof value === 'number' && !isFinite(value) ? `${value}` : value));
    return { name, type, unit, values };
  });
  return new TextEncoder().encode(JSON.stringify(stored));
}

export function decodeTable(bytes: Uint8Array): TableData {
  const stored = JSON.parse(new TextDecoder().decode(bytes)) as StoredColumn[];
  return Object.fromEntries(
    stored.map(({ name, type, values }) => [
      name,
      type === 'number' ? values.map((value) => (value === null ? null : Number(value))) : values,
    ]),
  );
}

export function rowsOf(data: TableData): Cell[][] {
  const columns = Object.values(data);
  return (columns[0] ?? []).map((_, row) => columns.map((values) => values[row]!));
}
