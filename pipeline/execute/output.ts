import { inspect } from 'node:util';
import { formatCsv, type Cell } from '../formats/csv.js';
import { toCell } from '../define/cells.js';
import type { Column } from '../define/column.js';
import type { StageDefinition } from '../define/stage.js';
import { isStored, type Stored } from '../define/stored.js';
import { rowsOf, type TableData } from '../cache/table.js';

const PUBLISHED_DIGITS = 6;
const RELIABLE_DIGITS = 15;

function checkedCell(value: unknown, column: Column, name: string, row: number): Cell {
  let reason = '';
  try {
    const cell = toCell(value, column);
    if (cell !== undefined) return cell;
  } catch (error) {
    reason = `: ${(error as Error).message}`;
  }
  const found =
    value === null
      ? 'no value'
      : inspect(value, { depth: 0, breakLength: Infinity, maxStringLength: 60, maxArrayLength: 5 });
  const kind = column.holds ?? column.type;
  throw new Error(`row ${row + 1} of its output has ${found} in column \`${name}\`, declared as ${kind}${reason}`);
}

/** The declared columns of a stage's rows, as they are stored. Throws if the rows break the declaration. */
export function checkOutput({ columns, key = [] }: StageDefinition, rows: Record<string, unknown>[]): TableData {
  const notRow = rows.findIndex((row) => typeof row !== 'object' || row === null);
  if (notRow >= 0) throw new Error(`row ${notRow + 1} of its output is not an object with a value for each column`);
  const data: TableData = {};
  for (const [name, column] of Object.entries(columns)) {
    // Rows may share a large array, which is then turned to text once.
    const cells = new Map<unknown, Cell>();
    data[name] = rows.map((row, index) => {
      const value = row[name] ?? null;
      if (!ArrayBuffer.isView(value)) return checkedCell(value, column, name, index);
      if (!cells.has(value)) cells.set(value, checkedCell(value, column, name, index));
      return cells.get(value)!;
    });
  }
  const seen = new Set<string>();
  for (const index of key.length > 0 ? rows.keys() : []) {
    const identity = key.map((name) => `${name}=${data[name]![index]}`).join(', ');
    if (seen.has(identity)) throw new Error(`two rows of its output have the key ${identity}`);
    seen.add(identity);
  }
  return data;
}

function rounded(value: Cell, { type, tolerance }: Column): Cell {
  if (type !== 'number' || typeof value !== 'number') return value;
  return Number((tolerance ? Math.round(value / tolerance) * tolerance : value).toPrecision(PUBLISHED_DIGITS));
}

/** Where six digits would give two rows the same key, the key columns get more: all but arithmetic's noise, or else all. */
function publishedRows({ columns, key = [] }: StageDefinition, data: TableData): Cell[][] {
  const [declared, exact] = [Object.values(columns), rowsOf(data)];
  const inKey = Object.keys(columns).map((name) => key.includes(name));
  const withKeysAs = (convert: typeof rounded): Cell[][] =>
    exact.map((row) => row.map((value, index) => (inKey[index] ? convert : rounded)(value, declared[index]!)));
  for (const convert of [rounded, withoutNoise]) {
    const rows = withKeysAs(convert);
    const keys = new Set(rows.map((row) => String(row.filter((_, index) => inKey[index]))));
    if (key.length === 0 || keys.size === rows.length) return rows;
  }
  return withKeysAs((value) => value);
}

function withoutNoise(value: Cell, { type }: Column): Cell {
  return type === 'number' && typeof value === 'number' ? Number(value.toPrecision(RELIABLE_DIGITS)) : value;
}

/** A stage's files must stay within their folder, and apart. */
function checkPaths(paths: readonly string[]): void {
  const stray = paths.find((path) => /[\\:\0]/.test(path) || path.split('/').some((part) => /^\.{0,2}$/.test(part)));
  if (stray !== undefined)
    throw new Error(`it cannot publish \`${stray}\`; give a plain relative path such as a/b.svg`);
  const twin = paths.find((path, index) => paths.indexOf(path) !== index);
  if (twin) throw new Error(`two rows of its output have the path \`${twin}\``);
}

/** The files that a stage publishes, by path within `artifacts/`. */
export function publishedFiles(
  stage: StageDefinition,
  rows: Record<string, unknown>[],
  data: TableData,
): Record<string, Uint8Array | Stored> {
  const { name, columns, publish } = stage;
  if (!publish) return {};
  if (publish === 'results') {
    const cells = publishedRows(stage, data);
    return { [`results/${name}.csv`]: new TextEncoder().encode(formatCsv(Object.keys(columns), cells)) };
  }
  checkPaths(data.path!.map(String));
  const folder = publish === 'report' ? 'report' : 'results';
  return Object.fromEntries(
    data.path!.map((path, row): [string, Uint8Array | Stored] => {
      const { content } = rows[row]!;
      if (isStored(content)) return [`${folder}/${path}`, content];
      const text = String(data.content![row]);
      const isBinary = ArrayBuffer.isView(content) || data.encoding?.[row] === 'base64';
      return [`${folder}/${path}`, isBinary ? Buffer.from(text, 'base64') : new TextEncoder().encode(text)];
    }),
  );
}
