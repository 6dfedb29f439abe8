// A published table read back: its CSV, typed by the description beside it.
import { parse } from 'csv-parse/sync';
import type { Cell } from '../formats/csv.js';
import type { Column } from '../define/column.js';
import { InputError } from '../errors/errors.js';
import { namesStage } from './origins.js';
import { settingsIn, type Settings } from './parameters.js';
import { isTextList, readText, readVersioned, RESULTS_FOLDER, unreadable, type Snapshot } from './snapshot.js';
import { isMapping } from '../formats/mapping.js';

export type Row = Record<string, Cell>;

export interface ResultTable extends Settings {
  stage: string;
  key: string[];
  columns: Map<string, Column>;
  /** The nearest published tables upstream. Release 0.1.0 did not record them. */
  tables?: string[];
  rows: Row[];
}

/** The stages that have a description. Any other pair of CSV and JSON, such as a copy of a table, is two files. */
export function tablesIn({ files }: Snapshot): string[] {
  const stems = [...files.keys()].filter((path) => path.endsWith('.json')).map((path) => path.slice(0, -5));
  return stems.filter((stem) => namesStage(files.get(`${stem}.json`), stem));
}

export function requireWholeTables(snapshot: Snapshot): void {
  const stage = tablesIn(snapshot).find((stage) => !snapshot.files.has(`${stage}.csv`));
  if (stage === undefined) return;
  throw new InputError(
    `${RESULTS_FOLDER}/${stage}.csv is missing from ${snapshot.label}, though its description is there. If git ignores it, end the study's .gitignore with the line \`!${RESULTS_FOLDER}/**\`. Then \`spectrumlab run\`, commit, and compare from that commit on.`,
  );
}

export function filesOfTable(stage: string): string[] {
  return [`${stage}.csv`, `${stage}.json`];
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
  const description = readVersioned(snapshot, jsonPath);
  const { key, columns: described, parameters, tables } = description;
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
  return { stage, key, columns, ...settingsIn(description), tables: isTextList(tables) ? tables : undefined, rows };
}
