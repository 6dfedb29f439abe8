// Reads a table as people and spreadsheets save it, into a header and rows of text.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { readDelimited } from './delimited.js';
import { readFeatureTable } from './feature-table.js';
import { looksLikeJson } from './geojson.js';
import { readJsonRows } from './json-rows.js';
import { Problems } from './problems.js';
import { findHeader, isBlank, MAX_TABLE_BYTES, MAX_TABLE_COLUMNS, MAX_TABLE_ROWS } from './rows.js';
import { tooLarge, tooManyColumns, tooManyRows } from './rows.js';
import type { IsKnown, RawTable, TableOptions, TextRow } from './rows.js';
import { isGisFile } from './vectors.js';
import { isWorkbook, readWorkbook } from './workbook.js';

export interface TextTable {
  header: string[];
  /** Each as wide as the header. */
  rows: TextRow[];
  /** Of a text file. */
  delimiter?: string;
}

/** Where a row is, for a message. */
export function placeOf(label: string, { line, feature, isItem }: TextRow): string {
  return feature || isItem ? `${label}: ${feature ? 'feature' : 'row'} ${line}` : `${label}:${line}`;
}

/** Closes a list of bad rows. */
export function skipAdvice({ key }: TableOptions): string | undefined {
  return key && `Mend the file, or list the lines to leave out in \`${key}.skip_lines\`.`;
}

function isComment({ cells }: TextRow): boolean {
  return cells[0]!.startsWith('#') && cells.slice(1).every(isBlank);
}

function withoutSkipped(rows: TextRow[], { skip_lines, key, onNote }: TableOptions): TextRow[] {
  if (!skip_lines) return rows;
  const skipped = new Set(skip_lines);
  const kept = rows.filter(({ line }) => !skipped.has(line));
  onNote?.(`rows left out by \`${key}.skip_lines\`: ${rows.length - kept.length}`);
  return kept;
}

/** Parts the header from the rows below it, and makes each row as wide as the header. */
function shape(
  label: string,
  { form, rows: all, delimiter }: RawTable,
  isKnown: IsKnown,
  options: TableOptions,
): TextTable {
  if (all.length === 0) throw new InputError(`${label} is empty. It needs a header row, then the data.`);
  const headerIndex = options.header ? -1 : findHeader(all, isKnown).index;
  const header = (options.header ?? all[headerIndex]!.cells).map((cell) => String(cell).trim());
  if (header.length > MAX_TABLE_COLUMNS) throw tooManyColumns(label);
  options.onNote?.(`${form}, with ${options.header ? 'no header' : `the header on line ${all[headerIndex]!.line}`}`);

  const repeatsHeader = ({ cells }: TextRow): boolean => header.every((text, index) => text === cells[index]?.trim());
  const below = all
    .slice(headerIndex + 1)
    .filter((row) => !repeatsHeader(row) && (header.length === 1 || !isComment(row)));
  const rows = withoutSkipped(below, options);
  if (rows.length > MAX_TABLE_ROWS) throw tooManyRows(label);

  // A sheet does not store its empty cells, so only text can have a row of the wrong length.
  if (delimiter === undefined) for (const { cells } of rows) while (header.length < cells.length) header.push('');
  while (header.at(-1) === '' && rows.every(({ cells }) => isBlank(cells[header.length - 1]))) header.pop();
  const leastWidth = delimiter === undefined ? 0 : header.findLastIndex(isKnown) + 1;
  const problems = new Problems(skipAdvice(options));
  for (const row of rows) {
    const { cells } = row;
    if (cells.length === header.length) continue;
    const isLong = !cells.slice(header.length).every(isBlank);
    if (isLong || cells.length < leastWidth) {
      problems.add(
        `${label}:${row.line}: the row has ${cells.length} cells, the header ${header.length}. ` +
          (isLong ? 'Quote any cell that holds the delimiter.' : 'Fill it in or remove it.'),
      );
    }
    row.cells = header.map((_, index) => cells[index] ?? '');
  }
  problems.throwIfAny();
  return { header, rows, delimiter };
}

/** Delimited text, a workbook or a vector file, told apart by content. Cells come through as the file has them. */
export function readTable(file: InputFile, isKnown: IsKnown, options: TableOptions = {}): TextTable {
  const { name: label, bytes } = file;
  if (bytes.length > MAX_TABLE_BYTES) throw tooLarge(label);
  const isJson = looksLikeJson(bytes);
  const list = isJson ? readJsonRows(label, bytes) : undefined;
  if (list) {
    options.onNote?.('a JSON list of rows');
    return { ...list, rows: withoutSkipped(list.rows, options) };
  }
  if (isJson || isGisFile(file)) {
    if (isJson) options.onNote?.('GeoJSON, with positions from the geometry');
    const { header, rows } = readFeatureTable(file, options);
    return { header, rows: withoutSkipped(rows, options) };
  }
  const read = isWorkbook(bytes) ? readWorkbook : readDelimited;
  return shape(label, read(label, bytes, isKnown, options), isKnown, options);
}
