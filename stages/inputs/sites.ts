// What every row of a user's list has: a name, a line and a position.
import { stripVTControlCharacters } from 'node:util';
import { InputError } from '../../pipeline/index.js';
import type { LatLon } from '../models/geography.js';
import { AXES, parseAngle, type Axis } from './angles.js';
import type { Columns } from './columns.js';
import { positionOfFeature } from './feature-table.js';
import { plain, wordsOf, type Field } from './headings.js';
import type { Reader } from './measures.js';
import { listed, quote } from './problems.js';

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

const TOTAL = /^(grand )?(total[es]?|sum|summe):?$/i;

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
  return { ...field, stems: [...stems, axis === 'lat' ? /^y$/ : /^x$/] };
}

function partsOf(axis: Axis): Record<'degrees' | 'minutes' | 'seconds' | 'hemisphere', Field> {
  const pair = AXES[axis].hemispheres.toLowerCase();
  const hemisphere = angleField(axis, `(dir|direction|h|hem|hemi|hemisphere|ref|${pair})`);
  return {
    degrees: angleField(axis, '(d|deg|degrees?)', ''),
    minutes: angleField(axis, '(m|min|minutes?)'),
    seconds: angleField(axis, '(s|sec|seconds?)'),
    hemisphere: { ...hemisphere, stems: [...hemisphere.stems, new RegExp(`^${pair}$`)] },
  };
}

export function siteFields(): Field[] {
  return [NAME, ...(['lat', 'lon'] as const).flatMap((axis) => [wholeAngle(axis), ...Object.values(partsOf(axis))])];
}

/** One column, or degrees, minutes and seconds apart; and either way perhaps a hemisphere. */
function findAngle(columns: Columns, axis: Axis): number[] {
  const given = columns.options.columns?.[axis];
  if (given) return [given].flat().flatMap((heading) => columns.named(heading, `columns.${axis}`) ?? []);

  const parts = partsOf(axis);
  const [minutes, hemisphere] = [columns.usual(parts.minutes), columns.usual(parts.hemisphere)];
  const degrees = minutes === undefined ? undefined : columns.usual(parts.degrees);
  const found =
    degrees === undefined ? [columns.usual(wholeAngle(axis))] : [degrees, minutes, columns.usual(parts.seconds)];
  if (found[0] !== undefined) return [...found, hemisphere].filter((index) => index !== undefined);
  columns.lacks(wholeAngle(axis));
  return [];
}

/** South or west, where the heading counts that way, as `Lon (W)` does. The s of `lats` is a plural. */
function hemisphereOf(heading: string, axis: Axis): string | undefined {
  const side = new RegExp(`^${WORDS[axis]}${DEGREES}${SIDES[axis]}$`).exec(plain(heading))?.[1];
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
  const [latOf, lonOf] = [angleReader(columns, 'lat'), angleReader(columns, 'lon')];
  return (row) => ({ lat: latOf(row), lon: lonOf(row) });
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
    const isTotal = row === columns.rows.at(-1) && !row.feature && TOTAL.test(row.cells[0]!.trim());
    if (isTotal && columns.rows.length > 2) throw new InputError('this is a row of totals.');
    return { name: name ? nameIn(row.cells[name.index]!) : '', line: row.line, ...positionOf(row) };
  };
}
