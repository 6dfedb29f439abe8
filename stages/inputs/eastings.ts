// Positions on a national grid: eastings and northings in the system that the config names, or grid references.
import { InputError } from '../../pipeline/index.js';
import type { LatLon } from '../models/geography.js';
import type { Columns } from './columns.js';
import { projectionOf } from './crs.js';
import type { Field } from './headings.js';
import { badCell, type Reader } from './measures.js';
import { parseNumber } from './numbers.js';

const axis = (key: string, ...words: string[]): Field => ({
  key,
  example: key,
  stems: words.map(
    (word) =>
      new RegExp(
        `^(site|utm|grid|os|osgb|bng|coord|point|gb|gk|rd|lambert)?(${word})(utm|coord|coordinate)?(m|metres|meters)?$`,
      ),
  ),
});
export const EASTING = axis('easting', 'eastings?|rechtswert|ostwert', 'east|est|ost', 'x', 'e');
export const NORTHING = axis('northing', 'northings?|hochwert|nordwert', 'north|nord|norte', 'y', 'n');
export const GRID_REFERENCE: Field = {
  key: 'grid_reference',
  example: 'ngr',
  stems: [/^(site|os)?(ngr|(national)?grid(ref|reference))$/],
};

/** Squares are lettered in rows from the north-west, with no I. */
const LETTERS = 'ABCDEFGHJKLMNOPQRSTUVWXYZ';
const [BRITISH, IRISH] = ['EPSG:27700', 'EPSG:29903'];

/** The south-west corner of the square that `TQ 339 712` names. One letter, or I and a letter, is Ireland's grid. */
export function parseGridReference(text: string): { crs: string; easting: number; northing: number } | undefined {
  const [, first, second, ...groups] =
    /^([HINOST]?)([A-HJ-Z])\s*(\d+)[\s,]*(\d*)$/.exec(text.trim().toUpperCase()) ?? [];
  const digits = groups.join('');
  const half = digits.length / 2;
  if (!second || ![2, 3, 4, 5].includes(half) || (groups[1] && groups[1].length !== half)) return undefined;
  const squareOf = (letter: string): [number, number] => [
    LETTERS.indexOf(letter) % 5,
    4 - Math.floor(LETTERS.indexOf(letter) / 5),
  ];
  const isIrish = first === '' || first === 'I';
  // The British grid starts at the corner of square S.
  const [[across, up], [east, north]] = [squareOf(isIrish ? 'S' : first!), squareOf(second)];
  const metres = (part: string): number => Number(part.padEnd(5, '0'));
  return {
    crs: isIrish ? IRISH : BRITISH,
    easting: 500_000 * (across - 2) + 100_000 * east + metres(digits.slice(0, half)),
    northing: 500_000 * (up - 1) + 100_000 * north + metres(digits.slice(half)),
  };
}

export function toDegrees(crs: string, x: number, y: number): LatLon {
  const [lon, lat] = projectionOf(crs).inverse(x, y);
  if (Number.isFinite(lon + lat)) return { lat, lon };
  throw new InputError(`${x}, ${y} is no place in ${crs}. Are easting and northing swapped?`);
}

export function gridReferenceReader(columns: Columns): Reader<LatLon> | undefined {
  const column = columns.find(GRID_REFERENCE);
  if (!column) return undefined;
  columns.note(`position: ${column.title}, a British or Irish grid reference`);
  return (row) => {
    const square = parseGridReference(row.cells[column.index]!);
    if (!square) throw badCell(row, column, 'a grid reference of 4 to 10 figures, such as TQ 339 712');
    return toDegrees(square.crs, square.easting, square.northing);
  };
}

/** A column of latitudes or longitudes that the config names is taken too, as `x` and `y` may be. */
export function eastingReader(columns: Columns, crs: string): Reader<LatLon> {
  const found = [EASTING, NORTHING].map((field, at) => {
    const angle = [columns.options.columns?.[at === 0 ? 'lon' : 'lat'] ?? []].flat()[0];
    const index = angle === undefined ? undefined : columns.named(angle, `columns.${at === 0 ? 'lon' : 'lat'}`);
    const column = index === undefined ? columns.find(field) : columns.at(index, field);
    if (column) columns.note(`${field.key}: ${column.title}, in ${crs}`);
    else columns.lacks(field);
    return column!;
  });
  return (row) => {
    const [x, y] = found.map((column) => {
      const value = parseNumber(columns.numberText(row, column));
      if (value === undefined || !Number.isFinite(value)) throw badCell(row, column, 'a number');
      return value;
    }) as [number, number];
    if (Math.abs(x) <= 180 && Math.abs(y) <= 90) {
      throw new InputError(
        `${x}, ${y} looks like degrees, but ${columns.key('crs')} is the grid ${crs}. Remove that key if so.`,
      );
    }
    return toDegrees(crs, x, y);
  };
}
