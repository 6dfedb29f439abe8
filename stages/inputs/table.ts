// Reads delimited text as people and spreadsheets save it.
import { CsvError, parse } from 'csv-parse/sync';
import { decodeText, InputError } from '../../pipeline/index.js';

export const MAX_TABLE_BYTES = 50_000_000;
const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_SEARCH_ROWS = 30;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Also as the number in a value such as `nakagami:2,5`. */
const DECIMAL_COMMA = /^([a-z-]+:)?[+-]?\d+,\d+(e[+-]?\d+)?$/i;
const COMMA_MAY_GROUP = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const POINT_MAY_GROUP = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

export interface TextRow {
  line: number;
  cells: string[];
}

export interface TextTable {
  header: string[];
  rows: TextRow[];
}

export function tooLarge(label: string): InputError {
  return new InputError(`${label} is larger than ${MAX_TABLE_BYTES / 1e6} MB, the limit for a table. Split it.`);
}

/** The number in a cell or an argument, if it is one. `inf` is a number. */
export function parseNumber(cell: string): number | undefined {
  const text = cell.trim().replaceAll('\u2212', '-');
  if (/^[+-]?(\.?inf|infinity|∞)$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return NUMBER.test(text) ? Number(text) : undefined;
}

function splitRows(text: string, delimiter: string, limit?: number): TextRow[] {
  const records = parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    info: true,
    to: limit,
  }) as unknown as { record: string[]; info: { lines: number } }[];
  return records
    .map(({ record, info }) => ({ line: info.lines, cells: record }))
    .filter(({ cells }) => cells.some((cell) => cell.trim() !== ''));
}

/** The header is the early row with the most known headings, under the delimiter that gives it the most. */
function findHeader(text: string, isKnown: (heading: string) => boolean): { delimiter: string; line: number } {
  let best = { delimiter: ',', line: 0, known: 0, width: 0 };
  for (const delimiter of DELIMITERS) {
    let rows: TextRow[] = [];
    try {
      rows = splitRows(text, delimiter, HEADER_SEARCH_ROWS);
    } catch {
      // Not this delimiter; a fault that is real shows when the whole file is read.
    }
    rows.forEach(({ line, cells }, index) => {
      const known = cells.filter(isKnown).length;
      const isWiderFirstRow = best.known === 0 && index === 0 && cells.length > best.width;
      if (known > best.known || isWiderFirstRow) best = { delimiter, line, known, width: cells.length };
    });
  }
  return best;
}

/**
 * Rewrites decimal commas in the known columns as points.
 * 1,234 or 1.234 is refused where the rest of the file leaves open whether the mark groups thousands.
 */
function normaliseDecimals(label: string, table: TextTable, columns: number[], delimiter: string): void {
  const cells = table.rows.flatMap((row) =>
    columns.map((column) => ({ row, column, text: row.cells[column]!.trim() })),
  );
  const hasPoints = cells.some(({ text }) => NUMBER.test(text) && text.includes('.') && !POINT_MAY_GROUP.test(text));
  const hasCommas = cells.some(({ text }) => DECIMAL_COMMA.test(text) && !COMMA_MAY_GROUP.test(text));
  const commaIsDecimal = !hasPoints && (hasCommas || delimiter === ';');
  for (const { row, column, text } of cells) {
    if ((COMMA_MAY_GROUP.test(text) && !commaIsDecimal) || (POINT_MAY_GROUP.test(text) && hasCommas)) {
      throw new InputError(
        `${label}:${row.line}: \`${table.header[column]}\` is ${text}, which may be a decimal or thousands. ` +
          'Use one decimal mark throughout, and no thousands separator.',
      );
    }
    if (DECIMAL_COMMA.test(text)) row.cells[column] = text.replace(',', '.');
  }
}

/**
 * Any of four delimiters and three encodings, with blank rows or a title above the header.
 * `isKnown` tells the headings that the caller will read; the other columns come through untouched.
 */
export function readTable(label: string, bytes: Uint8Array, isKnown: (heading: string) => boolean): TextTable {
  if (bytes.length > MAX_TABLE_BYTES) throw tooLarge(label);
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (text.includes('\0')) throw new InputError(`${label} is not a text table. Save it as CSV.`);

  const { delimiter, line: headerLine } = findHeader(text, isKnown);
  let all: TextRow[];
  try {
    all = splitRows(text, delimiter).filter(({ line }) => line >= headerLine);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${label}: ${error.message}. Close the quote, or double a quote inside a quoted cell.`);
  }
  const [first, ...rows] = all;
  if (!first) throw new InputError(`${label} is empty. It needs a header row, then one row for each case.`);

  const header = first.cells.map((cell) => cell.trim());
  while (header.at(-1) === '' && rows.every(({ cells }) => !cells[header.length - 1]?.trim())) header.pop();
  const known = header.flatMap((heading, index) => (isKnown(heading) ? [index] : []));
  for (const row of rows) {
    const isLong = row.cells.slice(header.length).some((cell) => cell.trim() !== '');
    if (isLong || row.cells.length <= (known.at(-1) ?? -1)) {
      throw new InputError(
        `${label}:${row.line}: the row has ${row.cells.length} cells, the header ${header.length}. ` +
          (isLong ? 'Quote any cell that holds the delimiter.' : 'Fill it in or remove it.'),
      );
    }
    row.cells = header.map((_, index) => row.cells[index] ?? '');
  }
  normaliseDecimals(label, { header, rows }, known, delimiter);
  return { header, rows };
}
