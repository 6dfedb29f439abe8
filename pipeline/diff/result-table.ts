// A published table read back: its CSV, typed by the description beside it.
import { parse } from 'csv-parse/sync';
import type { Cell } from '../formats/csv.js';
import type { Column } from '../define/column.js';
import { isTextList, readText, readVersioned, unreadable, type Snapshot } from './snapshot.js';
import { isMapping } from '../formats/mapping.js';

export type Row = Record<string, Cell>;

export interface ResultTable {
  stage: string;
  key: string[];
  columns: Map<string, Column>;
  /** By dotted name, down to lists and single values. */
  parameters: Map<string, unknown>;
  rows: Row[];
}

/** The stages that have both of a table's files. */
export function tablesIn({ files }: Snapshot): string[] {
  const stems = [...files.keys()].filter((path) => path.endsWith('.csv')).map((path) => path.slice(0, -4));
  return stems.filter((stem) => files.has(`${stem}.json`));
}

export function filesOfTable(stage: string): string[] {
  return [`${stage}.csv`, `${stage}.json`];
}

function flatten(name: string, value: unknown): [string, unknown][] {
  if (!isMapping(value)) return [[name, value]];
  return Object.entries(value).flatMap(([key, item]) => flatten(name ? `${name}.${key}` : key, item));
}

function isColumn(value: unknown): value is Column {
  if (!isMapping(value) || typeof value.type !== 'string') return false;
  return [value.independentBy, value.alike].every((list) => list === undefined || isTextList(list));
}

/** Gives undefined for text that does not fit the type. */
function parseCell(text: string, { type }: Column): Cell | undefined {
  if (type === 'string') return text.replace(/^'(?=\s*[=+\-@])/, '');
  if (text.trim() === '') return null;
  if (type === 'boolean') return /^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
  const value = Number(text.replace(/inf$/, 'Infinity'));
  return Number.isNaN(value) ? undefined : value;
}

function readRecords(snapshot: Snapshot, path: string): string[][] {
  const text = readText(snapshot, path);
  try {
    // In a table of one column, a blank line is an empty cell.
    return parse(text, { skip_empty_lines: /^.*,/.test(text) });
  } catch (error) {
    throw unreadable(snapshot, path, `it is not valid CSV (${(error as Error).message})`);
  }
}

export function readTable(snapshot: Snapshot, stage: string): ResultTable {
  const [csvPath, jsonPath] = filesOfTable(stage) as [string, string];
  const { key, columns: described, parameters } = readVersioned(snapshot, jsonPath);
  if (
    !isTextList(key) ||
    !isMapping(described) ||
    !isMapping(parameters) ||
    !Object.values(described).every(isColumn)
  ) {
    throw unreadable(snapshot, jsonPath, 'it does not describe a table');
  }
  const declared = new Map(Object.entries(described as Record<string, Column>));
  const [header = [], ...records] = readRecords(snapshot, csvPath);
  const lacking = key.find((name) => !header.includes(name));
  if (lacking !== undefined) throw unreadable(snapshot, csvPath, `it lacks the key column \`${lacking}\``);

  const columns = new Map(header.map((name): [string, Column] => [name, declared.get(name) ?? { type: 'string' }]));
  const rows = records.map((record, row) => {
    const cells = header.map((name, index) => {
      const cell = parseCell(record[index]!, columns.get(name)!);
      if (cell !== undefined) return [name, cell] as const;
      const fault = `row ${row + 1} has ${JSON.stringify(record[index])} in column \`${name}\``;
      throw unreadable(snapshot, csvPath, `${fault}, declared as ${columns.get(name)!.type}`);
    });
    return Object.fromEntries(cells);
  });
  return { stage, key, columns, parameters: new Map(flatten('', parameters)), rows };
}
