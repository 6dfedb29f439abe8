// Several channels in one row: as a list in a cell, or in a column each.
import { InputError } from '../../pipeline/index.js';
import type { Column, Columns } from './columns.js';
import { hasNoValue, type UnitOptions } from './measures.js';
import { quote } from './problems.js';
import type { TextRow } from './rows.js';

/** Marks that part a list beyond doubt. */
const PARTING = /\s*(?:[;|/&\n]|,\s|\band\b)\s*/;
const GROUPED = /^[1-9]\d{0,2}( \d{3})+$/;
const NUMBERS = /^-?[\d.]+(\s+-?[\d.]+)+$/;

function partsOf(cell: string): string[] {
  return hasNoValue(cell) ? [cell] : cell.split(PARTING).filter(Boolean);
}

/** `21,0` is one channel, and so are `Ch. 21` and `21+`. */
function channelsIn(cell: string): string[] {
  return partsOf(cell).flatMap((part) => part.split(/(?<=\d[+-]?)(?:\s+|[,+](?=[a-z]*[1-9]\d))/i));
}

/** Unless it is in MHz, `474 498` may be one number. `474,498` may be one even then, where no list of channels tells. */
function frequenciesIn(cell: string, isMhz: boolean, channels: number): string[] {
  return partsOf(cell).flatMap((part) => {
    if (NUMBERS.test(part) && (isMhz ? !/\s0/.test(part) : !GROUPED.test(part))) return part.split(/\s+/);
    const pieces = part.split(',');
    const isList = isMhz && pieces.every((piece) => /^[1-9]\d\d(\.\d+)?$/.test(piece));
    return isList && (pieces.length > 2 || pieces.length === channels || part.includes('.')) ? pieces : [part];
  });
}

function powersIn(cell: string, { title }: Column, count: number, hasCommaList: boolean): string[] {
  const mayBeEither =
    (GROUPED.test(cell) && !cell.includes(' 0')
      ? cell.split(' ')
      : hasCommaList && /\d,\d/.test(cell)
        ? cell.split(',')
        : []
    ).length === count;
  if (mayBeEither)
    throw new InputError(`${title} is ${quote(cell)}, which may be one power or ${count}. Part several with a slash.`);
  return NUMBERS.test(cell) && !GROUPED.test(cell) ? cell.split(/\s+/) : partsOf(cell);
}

/** Makes a row for each channel. Its channel, frequency and power then stand in the first column of their kind. */
export function splitMultiplexes(
  columns: Columns<UnitOptions>,
  [channel, frequency, power]: readonly [Column[], Column[], Column[]],
): void {
  const isMhz = (frequency[0]?.unit ?? columns.options.frequency_unit) === 'MHz';
  const listOf = (row: TextRow, group: readonly Column[], split: (cell: string) => string[]): string[] => {
    const cells = group.map(({ index }) => row.cells[index]!.trim());
    if (group.length !== 1) return cells;
    return hasNoValue(cells[0]!) ? [] : /^[\d.]+$/.test(cells[0]!) ? cells : split(cells[0]!);
  };
  columns.splitRows((row) => {
    const channels = listOf(row, channel, channelsIn);
    const frequencies = listOf(row, frequency, (cell) => frequenciesIn(cell, isMhz, channels.length));
    const count = Math.max(channels.length, frequencies.length, power.length);
    if (count <= 1) return [row];
    const hasCommaList = [...channel, ...frequency].some(({ index }) => /\d,\d/.test(row.cells[index]!));
    const powers = listOf(row, power, (cell) => powersIn(cell, power[0]!, count, hasCommaList));
    const lists = [
      { group: channel, items: channels },
      { group: frequency, items: frequencies },
      ...(powers.length > 1 ? [{ group: power, items: powers }] : []),
    ].filter(({ items }) => items.length > 0);
    if (lists.some(({ items }) => items.length !== count)) {
      const counts = lists.map(({ group, items }) => `${items.length} in ${group[0]!.title}`);
      throw new InputError(`each channel needs a value of its own, but the row has ${counts.join(' and ')}.`);
    }
    const isUsed = (at: number): boolean => [channels, frequencies].some((items) => !hasNoValue(items[at] ?? ''));
    const places = [...Array(count).keys()].filter(isUsed);
    return (places.length > 0 ? places : [0]).map((at) => {
      const [cells, isNumber] = [[...row.cells], row.isNumber && [...row.isNumber]];
      for (const { group, items } of lists) {
        cells[group[0]!.index] = items[at]!;
        if (isNumber && group.length > 1) isNumber[group[0]!.index] = row.isNumber![group[at]!.index]!;
      }
      return { ...row, cells, isNumber };
    });
  });
}
