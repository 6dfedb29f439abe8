// What every row of a user's list has: a name, a line and a position.
import { stripVTControlCharacters } from 'node:util';
import { InputError } from '../../pipeline/index.js';
import type { LatLon } from '../models/geography.js';
import { AXES, parseAngle, type Axis } from './angles.js';
import type { Columns } from './columns.js';
import { isNearWgs84, projectionOf } from './crs.js';
import { EASTING, eastingReader, GRID_REFERENCE, gridReferenceReader, NORTHING, toDegrees } from './eastings.js';
import { positionOfFeature } from './feature-table.js';
import { plain, wordsOf, type Field } from './headings.js';
import type { Reader } from './measures.js';
import { listed, quote } from './problems.js';
import { isTotal } from './rows.js';

export interface SiteRecord extends LatLon {
  name: string;
  /** The file's line, the sheet's row or the feature's number. */
  line: number;
}

const NAME: Field = {
  key: 'name',
  example: 'name',
  stems: [
    /^(name|nome|nom|nombre)$/,
    /^(site|station|transmitter|tx|place|town|city|municipality)name$/,
    /^(site|station|transmitter|callsign|place|town|city|municipality|comune)$/,
    /^((site|station)?id|uid|location)$/,
  ],
};

const WORDS = {
  lat: '(?:site|station|tx)?(?:lat|latitude|latitudine|latitud|breite|breitengrad)',
  lon: '(?:site|station|tx)?(?:lon|long|lng|longitude|longitudine|longitud|langengrad)',
};
const DEGREES = '(?:d|deg|degrees?)?';
const SIDES = { lat: '(n|north|s|south)', lon: '(e|east|w|west)' };

function angleField(axis: Axis, ...endings: string[]): Field {
  return { key: axis, example: axis, stems: endings.map((ending) => new RegExp(`^${WORDS[axis]}${ending}$`)) };
}

function wholeAngle(axis: Axis): Field {
  const { stems, ...field } = angleField(
    axis,
    '',
    `(?:wgs84)?(?:dd|dec|decimal)${DEGREES}(?:wgs84)?`,
    `(?:wgs84)?${DEGREES}(?:wgs84)?`,
    '(?:wgs84)?dms',
    `${DEGREES}${SIDES[axis]}`,
    's',
  );
  // As a GIS exports points.
  return {
    ...field,
    stems: [
      ...stems,
      new RegExp(`^${axis === 'lat' ? '(north|south)' : '(east|west)'}${WORDS[axis]}${DEGREES}$`),
      axis === 'lat' ? /^y$/ : /^x$/,
    ],
  };
}

function partsOf(axis: Axis): Record<'degrees' | 'minutes' | 'seconds' | 'hemisphere', Field> {
  const sides = axis === 'lat' ? '(n|north)(or)?(s|south)' : '(e|east)(or)?(w|west)';
  const hemisphere = angleField(axis, `(dir|direction|h|hem|hemi|hemisphere|ref|ind|indicator|${sides})`);
  return {
    degrees: angleField(axis, '(d|deg|degrees?)', ''),
    minutes: angleField(axis, '(m|min|minutes?)'),
    seconds: angleField(axis, '(s|sec|seconds?)'),
    hemisphere: {
      ...hemisphere,
      stems: [
        ...hemisphere.stems,
        new RegExp(`^(hem|hemisphere)?(${sides}|(?<=.)${WORDS[axis]})(hem|hemisphere|ind|indicator)?$`),
      ],
    },
  };
}

export function siteFields(): Field[] {
  const grid = [EASTING, NORTHING].map((field) => ({ ...field, stems: field.stems.slice(0, 1) }));
  return [
    NAME,
    ...grid,
    GRID_REFERENCE,
    ...(['lat', 'lon'] as const).flatMap((axis) => [wholeAngle(axis), ...Object.values(partsOf(axis))]),
  ];
}

/** One column, or degrees, minutes and seconds apart; and either way perhaps a hemisphere. */
function findAngle(columns: Columns, axis: Axis): number[] {
  const given = columns.options.columns?.[axis];
  if (given) return [given].flat().flatMap((heading) => columns.named(heading, `columns.${axis}`) ?? []);

  const parts = partsOf(axis);
  const minutes = columns.usual(parts.minutes);
  const degrees = minutes === undefined ? undefined : columns.usual(parts.degrees);
  const found =
    degrees === undefined ? [columns.usual(wholeAngle(axis))] : [degrees, minutes, columns.usual(parts.seconds)];
  if (found[0] === undefined) {
    columns.lacks(wholeAngle(axis));
    return [];
  }
  // They are taken first, as `Longitude (W)` would also pass for `Longitud EW`.
  const taken = found.filter((index) => index !== undefined).map((index) => columns.at(index, wholeAngle(axis)).index);
  const hemisphere = columns.usual(parts.hemisphere);
  return hemisphere === undefined ? taken : [...taken, hemisphere];
}

/** South or west, where the heading counts that way, as `Lon (W)` does. The s of `lats` is a plural. */
function hemisphereOf(heading: string, axis: Axis): string | undefined {
  const spelt = wordsOf(heading.toLowerCase()).filter((word) => new RegExp(`^${SIDES[axis]}$`).test(word));
  // `Lon (E/W)` leaves the side to the cells, and `Lon (negative west)` to their signs.
  if (spelt.length > 1 || /neg|minus|[(\s]-/i.test(heading)) return undefined;
  const side =
    new RegExp(`^${WORDS[axis]}${DEGREES}${SIDES[axis]}$`).exec(plain(heading))?.[1] ??
    spelt.find((word) => word.length > 1 || axis === 'lon');
  if (side === 's' && wordsOf(heading).at(-1)!.length > 1 && !/[a-z]S$/.test(heading)) return undefined;
  const letter = side?.[0]!.toUpperCase();
  return letter === AXES[axis].hemispheres[1] ? letter : undefined;
}

function angleReader(columns: Columns, axis: Axis): Reader<number> {
  const indices = findAngle(columns, axis).map((index) => columns.at(index, wholeAngle(axis)).index);
  const headings = indices.map((index) => columns.header[index]!);
  const headed = hemisphereOf(headings[0] ?? '', axis);
  const title = listed(headings);
  if (indices.length > 0) columns.note(`${AXES[axis].name}: ${title}${headed ? `, ${headed} positive` : ''}`);
  return ({ cells }) => {
    const parts = indices.map((index) => cells[index]!.trim());
    const text = parts.join(' ').trim();
    try {
      // Closing the gap would read seconds as minutes, and a missing hemisphere as north or east.
      if (parts.length > 1 && parts.includes('')) throw new InputError('must have every part filled in.');
      return parseAngle(text, axis, headed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${title} is ${quote(text)}, but ${error.message}`);
    }
  };
}

function positionReader(columns: Columns): Reader<LatLon> {
  if (columns.rows[0]?.feature) return ({ feature }) => positionOfFeature(feature!);
  const { crs: stated, columns: given = {} } = columns.options;
  const crs = stated && !isNearWgs84(stated) ? stated : undefined;
  const has = (...fields: Field[]): boolean => fields.some((field) => given[field.key] || columns.has(field));
  const hasAngles = has(wholeAngle('lat'), partsOf('lat').degrees);
  const hasEastings = has(EASTING) && has(NORTHING);
  if (given.grid_reference || (!hasAngles && !(crs && hasEastings) && has(GRID_REFERENCE))) {
    const reader = gridReferenceReader(columns);
    if (reader) return reader;
  }
  if (crs && !projectionOf(crs).isGeographic) return eastingReader(columns, crs);
  if (hasEastings && (!hasAngles || given.easting)) {
    columns.doubt(
      `its eastings and northings name no coordinate system. Set ${columns.key('crs')} to its code, such as EPSG:32632.`,
    );
    return () => ({ lat: NaN, lon: NaN });
  }
  const [latOf, lonOf] = [angleReader(columns, 'lat'), angleReader(columns, 'lon')];
  return crs ? (row) => toDegrees(crs, lonOf(row), latOf(row)) : (row) => ({ lat: latOf(row), lon: lonOf(row) });
}

function nameIn(cell: string): string {
  return stripVTControlCharacters(cell)
    .replace(/(?![\t\n])\p{Cc}/gu, '')
    .trim()
    .normalize();
}

export function siteReader(columns: Columns): Reader<SiteRecord> {
  const name = columns.find(NAME);
  if (name) columns.note(`name: ${name.title}`);
  const positionOf = positionReader(columns);
  return (row) => {
    // Its sums of latitudes and longitudes might pass for a position.
    if (isTotal(columns.rows, row)) throw new InputError('this is a row of totals.');
    return { name: name ? nameIn(row.cells[name.index]!) : '', line: row.line, ...positionOf(row) };
  };
}
