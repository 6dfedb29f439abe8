// A column of numbers in a unit that the cell, the heading or the config states. None is ever assumed.
import { InputError } from '../../pipeline/index.js';
import type { Column, Columns, ReadOptions } from './columns.js';
import { wordsOf } from './headings.js';
import { parseNumber } from './numbers.js';
import { quote } from './problems.js';
import type { TextRow } from './rows.js';
import { unitNamed, type Quantity } from './units.js';

const NO_VALUE = /^(|-+|[–—]|n\/?a|n\.a\.|n\.d\.|null|none|nan)$/i;
const WITH_UNIT = /^(.{0,40}[\d.])\s*(\p{L}.{0,11})$/u;

export type Range = readonly [least: number, most: number];
export type Reader<Value> = (row: TextRow) => Value;
export type UnitOptions = ReadOptions & { [Key in Quantity['key']]?: string };

export function hasNoValue(cell: string): boolean {
  return NO_VALUE.test(cell.trim());
}

export function badCell(row: TextRow, { index, title }: Column, expected: string): InputError {
  return new InputError(`${title} must be ${expected}, but is ${quote(row.cells[index]!.trim())}.`);
}

export function isWithinRange(value: number | undefined, [least, most]: Range): value is number {
  return value !== undefined && value >= least && value <= most;
}

function splitUnit(text: string, quantity: Quantity): { number: string; unit?: string } {
  const [, number, word] = WITH_UNIT.exec(text) ?? [];
  const unit = word === undefined ? undefined : unitNamed(quantity, wordsOf(word).join(''));
  return unit ? { number: number!, unit } : { number: text };
}

export interface Measure {
  /** The unit, in words. */
  unit: string;
  /** In the unit of our records, or null for an empty cell. It is not yet checked against a range. */
  read: Reader<number | null>;
}

/** `unitColumn` gives each row's unit. Columns that share a `title` raise one doubt between them. */
export function measureOf(
  columns: Columns<UnitOptions>,
  column: Column,
  quantity: Quantity,
  unitColumn?: Column,
  title = column.title,
): Measure {
  const configured = columns.options[quantity.key];
  const names = Object.keys(quantity.units).join(', ');
  const fix = `Set ${columns.key(quantity.key)} to one of ${names}.`;
  const shared = column.unit ?? configured;
  if (configured && shared !== configured) {
    columns.doubt(`${title} is in ${shared}, but ${columns.key(quantity.key)} says ${configured}. Mend one.`);
  }
  if (!shared && !unitColumn) {
    const cells = columns.rows.map((row) => row.cells[column.index]!.trim());
    if (!cells.every(hasNoValue) && !cells.some((cell) => splitUnit(cell, quantity).unit)) {
      columns.doubt(`${title} does not state its unit. ${fix}`);
    }
  }

  const read = (row: TextRow): number | null => {
    const text = columns.numberText(row, column);
    if (hasNoValue(text)) return null;
    const { number, unit: inCell } = splitUnit(text, quantity);
    const value = parseNumber(number);
    if (value === undefined) throw badCell(row, column, 'a number');
    let unit = inCell ?? shared;
    if (!inCell && unitColumn && !hasNoValue(row.cells[unitColumn.index]!)) {
      unit = unitNamed(quantity, wordsOf(row.cells[unitColumn.index]!).join(''));
      if (!unit) throw badCell(row, unitColumn, `one of ${names}`);
    }
    if (!unit) throw new InputError(`${column.title} is ${quote(text)}, with no unit. ${fix}`);
    return quantity.units[unit]!.convert(value);
  };
  return { unit: unitColumn ? `the unit of ${unitColumn.title}` : (shared ?? "each cell's unit"), read };
}

/** Refuses a value outside the range, which is in the unit of our records. */
export function bounded(
  column: Column,
  read: Reader<number | null>,
  range: Range,
  unit: string,
): Reader<number | null> {
  return (row) => {
    const value = read(row);
    if (value === null || isWithinRange(value, range)) return value;
    throw badCell(
      row,
      column,
      `from ${range[0]} to ${range[1]} ${unit}${column.unit === unit ? '' : ' once converted'}`,
    );
  };
}
