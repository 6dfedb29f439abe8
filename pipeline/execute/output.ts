import { formatCsv, type Cell } from '../csv.js';
import type { Column } from '../define/column.js';
import type { StageDefinition } from '../define/stage.js';
import { rowsOf, type TableData } from '../table.js';

const PUBLISHED_DIGITS = 6;

function fits(value: unknown, { type, optional }: Column): boolean {
  if (value === null) return optional === true;
  if (type === 'integer') return Number.isInteger(value);
  return typeof value === type && !Number.isNaN(value);
}

/** The declared columns of a stage's rows. Throws if the rows break the declaration. */
export function checkOutput({ columns, key = [] }: StageDefinition, rows: Record<string, unknown>[]): TableData {
  const data: TableData = {};
  for (const [name, column] of Object.entries(columns)) {
    data[name] = rows.map((row, index) => {
      const value = row[name] ?? null;
      if (fits(value, column)) return value as Cell;
      const found = typeof value === 'number' ? String(value) : JSON.stringify(value);
      throw new Error(`row ${index + 1} of its output has ${found} in column \`${name}\`, declared as ${column.type}`);
    });
  }
  const seen = new Set<string>();
  for (const row of key.length > 0 ? rows : []) {
    const identity = key.map((name) => `${name}=${String(row[name])}`).join(', ');
    if (seen.has(identity)) throw new Error(`two rows of its output have the key ${identity}`);
    seen.add(identity);
  }
  return data;
}

function rounded(value: Cell, { type, tolerance }: Column): Cell {
  if (type !== 'number' || typeof value !== 'number') return value;
  return Number((tolerance ? Math.round(value / tolerance) * tolerance : value).toPrecision(PUBLISHED_DIGITS));
}

/** The text of the files that a stage publishes, by path within `artifacts/`. */
export function publishedFiles({ name, columns, publish }: StageDefinition, data: TableData): [string, string][] {
  if (!publish) return [];
  if (publish !== 'results') {
    const folder = publish === 'report' ? 'report' : 'results';
    return data.path!.map((path, row) => [`${folder}/${path}`, String(data.content![row])]);
  }
  const declared = Object.values(columns);
  const rows = rowsOf(data).map((row) => row.map((value, index) => rounded(value, declared[index]!)));
  return [[`results/${name}.csv`, formatCsv(Object.keys(columns), rows)]];
}
