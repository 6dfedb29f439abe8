// Delimited text, in whichever encoding and with whichever delimiter it was saved.
import type { Options } from 'csv-parse/sync';
import { decodeText, encodingOf, InputError } from '../../pipeline/index.js';
import { loadOnDemand } from './on-demand.js';
import { findHeader, HEADER_SEARCH_ROWS, isBlank, MAX_TABLE_ROWS, tooManyRows } from './rows.js';
import type { IsKnown, RawTable, TableOptions, TextRow } from './rows.js';

const DELIMITERS = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };
type Delimiter = keyof typeof DELIMITERS;

const SAMPLE_CHARACTERS = 200_000;

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

function topOf(text: string): string {
  return text
    .slice(0, SAMPLE_CHARACTERS)
    .split('\n', 4 * HEADER_SEARCH_ROWS)
    .join('\n');
}

/** The rows up to a quote that never closes, and the line on which that one opens. */
function splitRows(text: string, delimiter: Delimiter): { rows: TextRow[]; openQuoteLine?: number } {
  const { CsvError, parse } = loadOnDemand('csv-parse/sync', () => import('csv-parse/sync'));
  const options: Options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    // Seconds of arc are written with a bare quote.
    relax_quotes: true,
    ltrim: delimiter !== '\t' && text.includes(`${delimiter} "`),
  };
  // The parser builds an error for each row that is not as wide as the first, so a blank line 0 sets the width.
  const padded = `${delimiter.repeat(medianWidth(text, delimiter) - 1)}\n${text}`;
  let records: string[][];
  let isCut = false;
  try {
    records = parse(padded, options);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    records = parse(padded, { ...options, to: error.records as number });
    isCut = true;
  }
  const rows: TextRow[] = [];
  let line = 0;
  for (const cells of records) {
    if (!cells.every(isBlank)) rows.push({ line, cells });
    line += cells.reduce((lines, cell) => lines + countOf('\n', cell), 1);
  }
  return { rows, openQuoteLine: isCut ? line : undefined };
}

/** Of the lines near the top, by a plain count of the delimiter. */
function medianWidth(text: string, delimiter: Delimiter): number {
  const counts = topOf(text)
    .split('\n')
    .filter(Boolean)
    .map((line) => countOf(delimiter, line));
  return 1 + (counts.sort((a, b) => a - b)[counts.length >> 1] ?? 0);
}

/** The one that gives the most known headings; among equals, the widest header. */
function chooseDelimiter(text: string, isKnown: IsKnown): Delimiter {
  const sample = topOf(text);
  const present = (Object.keys(DELIMITERS) as Delimiter[]).filter((delimiter) => sample.includes(delimiter));
  if (present.length < 2) return present[0] ?? ',';
  const scored = present.map((delimiter) => {
    const { rows } = splitRows(sample, delimiter);
    const { index, known } = findHeader(rows, isKnown);
    return { delimiter, known, width: rows[index]?.cells.length ?? 0 };
  });
  return scored.sort((a, b) => b.known - a.known || b.width - a.width)[0]!.delimiter;
}

/** A file with no header goes by the number of its given headings. */
function delimiterOfWidth(text: string, width: number): Delimiter | undefined {
  const sample = topOf(text);
  return (Object.keys(DELIMITERS) as Delimiter[]).find(
    (delimiter) => splitRows(sample, delimiter).rows[0]?.cells.length === width,
  );
}

/** A stray quote pairs up with a later one, and the rows between them would vanish into one cell. */
function swallowsRows({ cells }: TextRow, delimiter: Delimiter, width: number): boolean {
  return width > 1 && cells.some((cell) => cell.includes('\n') && countOf(delimiter, cell) >= width - 1);
}

export function readDelimited(label: string, bytes: Uint8Array, isKnown: IsKnown, options: TableOptions): RawTable {
  const encoding = encodingOf(bytes, options.encoding);
  const text = decodeText(bytes, encoding)
    .replace(/\r\n?/g, '\n')
    // The marks of files joined end to end, the end-of-file byte of DOS, and the padding of fixed-width fields.
    // eslint-disable-next-line no-control-regex
    .replace(/\ufeff|\x1a\n?$|(?<!\0)\0+(?=[,;\t|"\n])/g, '');
  if (text.includes('\0')) throw new InputError(`${label} is not a text table. Save it as CSV in UTF-8, or as xlsx.`);
  if (/^\s*<[!?a-z]/i.test(text)) throw new InputError(`${label} is HTML or XML, not a table. Save it as CSV or xlsx.`);
  if (countOf('\n', text) > MAX_TABLE_ROWS + HEADER_SEARCH_ROWS) throw tooManyRows(label);

  const delimiter = (options.header && delimiterOfWidth(text, options.header.length)) ?? chooseDelimiter(text, isKnown);
  const { rows, openQuoteLine } = splitRows(text, delimiter);
  const width = options.header?.length ?? rows[findHeader(rows, isKnown).index]?.cells.length ?? 0;
  const faultLine = rows.find((row) => swallowsRows(row, delimiter, width))?.line ?? openQuoteLine;
  if (faultLine !== undefined) {
    throw new InputError(
      `${label}:${faultLine}: a quote opens here and runs on over the rows below. ` +
        'Close the quote, or double a quote inside a quoted cell.',
    );
  }
  const isAssumed = encoding === 'windows-1252' && !options.encoding;
  const hint = isAssumed ? ` (if names look wrong, set \`${options.key}.encoding\`)` : '';
  return { form: `${encoding} text${hint}, separated by ${DELIMITERS[delimiter]}`, rows, delimiter };
}
