// Tables as CSV on their way to and from a script.
import { decodeTable, rowsOf } from '../cache/table.js';
import { fromCell } from '../define/cells.js';
import type { Column, Columns } from '../define/column.js';
import type { Cell } from '../formats/csv.js';
import { decodeText } from '../formats/text.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)inf(inity)?$/i;
const MISSING = /^(|NA|NaN|None)$/i;
const BOOLEANS = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));

/** Python, Octave and R all read `Inf`. */
export function formatValue(value: unknown): string {
  if (typeof value === 'number') return String(value).replace('Infinity', 'Inf');
  return typeof value === 'string' ? value : value === null || value === undefined ? '' : JSON.stringify(value);
}

/** Unlike a published table, this has every digit, and no guard against a spreadsheet's formulas. */
export function csvForScript(stored: Uint8Array): string {
  const data = decodeTable(stored);
  const quoted = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  // Readers skip an empty line.
  const lineOf = (row: Cell[]): string => `${row.map(formatValue).map(quoted).join(',') || '""'}\n`;
  return [Object.keys(data), ...rowsOf(data)].map(lineOf).join('');
}

/** Text that is not of the column's type stays text, which the check of the output then reports. */
function valueOf(text: string, column: Column): unknown {
  if (column.type === 'string') return text === '' && column.optional ? null : fromCell(text, column);
  const word = text.trim();
  if (column.optional && MISSING.test(word)) return null;
  if (column.type === 'boolean') return BOOLEANS.get(word.toLowerCase()) ?? text;
  if (INFINITY.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  return NUMBER.test(word) ? Number(word) : text;
}

export async function rowsFromScript(bytes: Uint8Array, columns: Columns): Promise<Record<string, unknown>[]> {
  const { parse } = await import('csv-parse/sync');
  const advice = `It must give CSV under the header ${Object.keys(columns).join(',')}, and print all else to standard error`;
  let records: string[][];
  try {
    // Python's csv module on Windows ends lines with two carriage returns.
    records = parse(decodeText(bytes), { skip_empty_lines: true, record_delimiter: ['\r\r\n', '\r\n', '\n'] });
  } catch (error) {
    throw new Error(`its script's output is not CSV: ${(error as Error).message}. ${advice}`, { cause: error });
  }
  const header = (records.shift() ?? []).map((name) => name.trim());
  const fields = Object.entries(columns).map(([name, column]) => {
    const index = header.indexOf(name);
    if (index >= 0 && index === header.lastIndexOf(name)) return { name, column, index };
    const fault = `${index < 0 ? 'no' : 'more than one'} column \`${name}\``;
    throw new Error(`its script's output has ${fault}; the first line is "${header.join().slice(0, 80)}". ${advice}`);
  });
  return records.map((record) =>
    Object.fromEntries(fields.map(({ name, column, index }) => [name, valueOf(record[index]!, column)])),
  );
}
