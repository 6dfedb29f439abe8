// One sheet of a workbook: xlsx, and the xls and ods files that regulators still publish.

import type * as SheetJs from '@e965/xlsx';

import { InputError } from '../../pipeline/index.js';
import { loadOnDemand } from './on-demand.js';
import { listed, quote } from './problems.js';
import { findHeader, isBlank, MAX_TABLE_COLUMNS, tooManyColumns } from './rows.js';
import type { IsKnown, RawTable, TableOptions, TextRow } from './rows.js';

const MAX_UNPACKED_BYTES = 100_000_000;
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, ZIP) || startsWith(bytes, COMPOUND_FILE);
}

/** From the archive's index, with nothing unpacked. */
function unpackedBytes(bytes: Uint8Array): number {
  const { unzipSync } = loadOnDemand('fflate', () => import('fflate'));
  let total = 0;
  unzipSync(bytes, {
    filter({ originalSize }) {
      total += originalSize;
      return false;
    },
  });
  return total;
}

function openWorkbook(label: string, bytes: Uint8Array): SheetJs.WorkBook {
  try {
    if (startsWith(bytes, ZIP) && unpackedBytes(bytes) > MAX_UNPACKED_BYTES) {
      throw new InputError(
        `${label} unpacks to more than ${MAX_UNPACKED_BYTES / 1e6} MB, the limit for a workbook. Save the sheet as CSV.`,
      );
    }

    const { read } = loadOnDemand('@e965/xlsx', () => import('@e965/xlsx'));
    return read(bytes, { dense: true, cellDates: true, UTC: true, cellNF: true, cellHTML: false, sheetStubs: true });
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(String(error))) throw new InputError(`${label} has a password. Save it without one.`);
    throw new InputError(
      `${label} is not a text table, nor a workbook that can be read. ` +
        'If it is an archive, unpack it; otherwise save it again as xlsx or CSV.',
    );
  }
}

/** A number is taken as stored, not as rounded for show. A date stays a date, and so never passes for a number. */
function textOf({ t: type, v: value, w: shown, z: format, f: formula }: SheetJs.CellObject): string {
  if (type === 'z' || value === undefined) return formula ? `=${formula}` : '';
  if (value instanceof Date) return (value.toJSON() ?? '').replace(/T00:00:00\.000Z$|\.000Z$/, '');
  const isPaddedCode = type === 'n' && Number.isInteger(value) && /^00+$/.test(String(format));
  return type === 'e' || isPaddedCode ? (shown ?? '#VALUE!') : String(value);
}

function rowsOf(label: string, sheet: SheetJs.WorkSheet): TextRow[] {
  const grid = (sheet['!data'] ?? []) as (SheetJs.CellObject | undefined)[][];
  // Cells merged down a column, as a site's are beside its channels, hold for each of those rows.
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    for (let row = start.r + 1; row <= Math.min(end.r, grid.length - 1); row++) {
      if (grid[row]) grid[row]![start.c] = grid[start.r]?.[start.c];
    }
  }
  return grid.flatMap((stored, index) => {
    const texts = stored.map((cell) => (cell ? textOf(cell) : ''));
    const width = texts.findLastIndex((text) => !isBlank(text)) + 1;
    if (width > MAX_TABLE_COLUMNS) throw tooManyColumns(label);
    const cells = Array.from({ length: width }, (_, column) => texts[column] ?? '');
    return width === 0
      ? []
      : [{ line: index + 1, cells, isNumber: cells.map((_, column) => stored[column]?.t === 'n') }];
  });
}

function namedSheet(label: string, names: string[], { sheet, key }: TableOptions): string {
  const wanted = String(sheet).trim().toLowerCase();
  const name = names.find((other) => other.trim().toLowerCase() === wanted) ?? names[Number(sheet) - 1];
  if (name !== undefined) return name;
  throw new InputError(`${label} has no sheet ${quote(sheet)}. Set \`${key}.sheet\` to one of ${listed(names)}.`);
}

export function readWorkbook(label: string, bytes: Uint8Array, isKnown: IsKnown, options: TableOptions): RawTable {
  const { SheetNames: names, Sheets: sheets, Workbook: book } = openWorkbook(label, bytes);
  const candidates =
    options.sheet === undefined
      ? names.filter((_, index) => !book?.Sheets?.[index]?.Hidden)
      : [namedSheet(label, names, options)];
  const filled = candidates
    .map((name) => ({ name, rows: rowsOf(label, sheets[name] ?? {}) }))
    .filter(({ rows }) => rows.length > 0)
    .map((sheet) => ({ ...sheet, known: findHeader(sheet.rows, isKnown).known }))
    .sort((a, b) => b.known - a.known);
  const [best] = filled;
  if (!best) throw new InputError(`${label} is empty, or damaged. It needs a header row, then the data.`);

  const rivals = filled.filter(({ known }) => known === best.known || (known > 2 && known > best.known / 2));
  if (rivals.length > 1) {
    const fix = options.key ? `Name one in \`${options.key}.sheet\`` : 'Save the one you want as a file of its own';
    throw new InputError(
      `${label}: the table may be on any of the sheets ${listed(rivals.map((s) => s.name))}. ${fix}.`,
    );
  }
  return { form: `the sheet ${quote(best.name)} of a workbook`, rows: best.rows };
}
