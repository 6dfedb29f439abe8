import { inspect } from 'node:util';
import { formatCsv, type Cell } from '../formats/csv.js';
import type { Column } from '../define/column.js';
import type { StageDefinition } from '../define/stage.js';
import { rowsOf, type TableData } from '../cache/table.js';

const PUBLISHED_DIGITS = 6;

function fits(value: unknown, { type, optional }: Column): boolean {
  if (value === null) return optional === true;
  if (type === 'integer') return Number.isInteger(value);
  return typeof value === type && !Number.isNaN(value);
}

/** The declared columns of a stage's rows. Throws if the rows break the declaration. */
export function checkOutput({ columns, key = [] }: StageDefinition, rows: Record<string, unknown>[]): TableData {
  const notRow = rows.findIndex((row) => typeof row !== 'object' || row === null);
  if (notRow >= 0) throw new Error(`row ${notRow + 1} of its output is not an object with a value for each column`);
  const data: TableData = {};
  for (const [name, column] of Object.entries(columns)) {
    data[name] = rows.map((row, index) => {
      const value = row[name] ?? null;
      if (fits(value, column)) return value as Cell;
      const found =
        value === null
          ? 'no value'
          : inspect(value, { depth: 0, breakLength: Infinity, maxStringLength: 60, maxArrayLength: 5 });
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

/** A stage's files must stay within their folder, and apart. */
function checkPaths(paths: readonly string[]): void {
  const stray = paths.find((path) => /[\\:\0]/.test(path) || path.split('/').some((part) => /^\.{0,2}$/.test(part)));
  if (stray !== undefined)
    throw new Error(`it cannot publish \`${stray}\`; give a plain relative path such as a/b.svg`);
  const twin = paths.find((path, index) => paths.indexOf(path) !== index);
  if (twin) throw new Error(`two rows of its output have the path \`${twin}\``);
}

/** The text of the files that a stage publishes, by path within `artifacts/`. */
export function publishedFiles({ name, columns, publish }: StageDefinition, data: TableData): [string, string][] {
  if (!publish) return [];
  if (publish !== 'results') {
    checkPaths(data.path!.map(String));
    const folder = publish === 'report' ? 'report' : 'results';
    return data.path!.map((path, row) => [`${folder}/${path}`, String(data.content![row])]);
  }
  const declared = Object.values(columns);
  const rows = rowsOf(data).map((row) => row.map((value, index) => rounded(value, declared[index]!)));
  return [[`results/${name}.csv`, formatCsv(Object.keys(columns), rows)]];
}
