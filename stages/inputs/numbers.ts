// Numbers as they are typed in different countries.
import { InputError } from '../../pipeline/index.js';
import { listed } from './problems.js';
import type { TableOptions, TextRow } from './rows.js';
import type { TextTable } from './table.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** The digits and marks of the first number in a cell, be it `-1,5e3`, `2,5 kW` or `nakagami:2,5`. */
const DIGITS = /[.,]?\d(?:[\d.,'’\s]*\d)?(?=(e[+-]?\d)?)/i;
const ONE_MARK = /^\d*([.,])\d+$/;
const MAY_GROUP = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;

/** The number in a cell or an argument, if it is one. `inf` is a number. */
export function parseNumber(cell: string): number | undefined {
  const text = cell
    .trim()
    .replace(/^[\u2212\u2013]/, '-')
    .replace('\u2212', '-');
  if (NUMBER.test(text)) return Number(text);
  if (/^[+-]?(\.?inf|infinity|∞)$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return undefined;
}

interface Marks {
  decimal?: string;
  group?: string;
  /** The mark of 1,234 or 1.234, which may be either. */
  doubtful?: string;
}

type Seen = Record<'decimal' | 'group', Set<string>>;

function marksOf([digits, exponent]: RegExpExecArray): Marks {
  const single = ONE_MARK.exec(digits)?.[1];
  if (single) return MAY_GROUP.test(digits) && !exponent ? { doubtful: single } : { decimal: single };
  const [, group, decimal] = GROUPED.exec(digits) ?? [];
  return { group, decimal };
}

/** Reads each mark by what the cell, then its column, then the file shows it to be, and refuses where none does. */
export class DecimalMarks {
  readonly #table: TextTable;
  readonly #options: TableOptions;
  readonly #columns = new Map<number, { isAngle: boolean }>();
  readonly #seen = new Map<number, Seen>();
  #inFile: Seen | undefined;

  constructor(table: TextTable, options: TableOptions = {}) {
    this.#table = table;
    this.#options = options;
  }

  /** Takes the column as one of numbers, before any is read. An angle has no thousands, so its marks are decimal. */
  consider(column: number, isAngle = false): void {
    this.#columns.set(column, { isAngle });
  }

  /** The cell with a decimal point and no grouping. A count seldom has decimals, so its doubtful mark may group. */
  normalise(row: TextRow, column: number, isCount = false): string {
    const text = row.cells[column]!;
    const match = row.isNumber?.[column] ? null : DIGITS.exec(text);
    if (!match) return text;
    const marks = marksOf(match);
    if (marks.doubtful) {
      const role = this.#roleOf(marks.doubtful, column, isCount);
      if (!role) throw this.#refusal(text, column);
      marks[role] = marks.doubtful;
    }
    const { decimal, group } = marks;
    const ungrouped = group ? match[0].replaceAll(group, '') : match[0];
    return text.replace(match[0], decimal ? ungrouped.replace(decimal, '.') : ungrouped);
  }

  #seenIn(column: number): Seen {
    let seen = this.#seen.get(column);
    if (seen) return seen;
    this.#seen.set(column, (seen = { decimal: new Set(), group: new Set() }));
    const isAngle = this.#columns.get(column)?.isAngle;
    for (const { cells, isNumber } of this.#table.rows) {
      const match = isNumber?.[column] ? null : DIGITS.exec(cells[column]!);
      const { decimal, group, doubtful } = match ? marksOf(match) : ({} as Marks);
      if (doubtful && isAngle) seen.decimal.add(doubtful);
      if (decimal) seen.decimal.add(decimal);
      if (group) seen.group.add(group);
    }
    return seen;
  }

  #roleOf(mark: string, column: number, isCount: boolean): 'decimal' | 'group' | undefined {
    const { decimal_mark } = this.#options;
    if (decimal_mark) return mark === (decimal_mark === 'point' ? '.' : ',') ? 'decimal' : 'group';
    const { decimal, group } = this.#seenIn(column);
    if (group.has(mark)) return decimal.has(mark) ? undefined : 'group';
    if (decimal.size === 1 && decimal.has(mark)) return 'decimal';

    const gather = (role: keyof Seen): Set<string> =>
      new Set([...this.#columns.keys()].flatMap((other) => [...this.#seenIn(other)[role]]));
    this.#inFile ??= { decimal: gather('decimal'), group: gather('group') };
    if (this.#inFile.decimal.size > 1) return undefined;
    const { delimiter } = this.#table;
    const [shown] = this.#inFile.decimal;
    if (this.#inFile.group.has(mark)) return mark === shown ? undefined : 'group';
    // Semicolons part the cells where the comma is the decimal mark.
    const usual = shown ?? (delimiter === ';' ? ',' : '.');
    if (mark === usual) return isCount ? undefined : 'decimal';
    return isCount || (shown === '.' && delimiter === ',') ? 'group' : undefined;
  }

  #refusal(text: string, column: number): InputError {
    const { key } = this.#options;
    return new InputError(
      `${listed([this.#table.header[column]!])} is ${text.trim().slice(0, 40)}, which may be a decimal or thousands. ` +
        (key
          ? `Set \`${key}.decimal_mark\` to point or comma.`
          : 'Drop a thousands separator, or add a 0 after the decimals.'),
    );
  }
}
