// A terrain profile as a table: a row for each point, from the transmitter to the receiver.
import { InputError, type InputFile } from '../../pipeline/index.js';
import type { ProfilePoint, Zone } from '../models/terrain/cover.js';
import { plain } from './headings.js';
import { DecimalMarks, parseNumber } from './numbers.js';
import { listed, Problems, quote } from './problems.js';
import { isBlank, type TextRow } from './rows.js';
import { LAND_M } from './sea.js';
import { placeOf, readTable } from './table.js';

const HEADINGS = {
  distance: /^dist(ance)?k?m$/,
  height: /^(ground|terrain)?(height|elevation|altitude|ground)m$/,
  clutter: /^clutter(height)?m?$/,
  zone: /^zone$/,
};
/** With the Recommendation's own names, and the codes of the ITU's files. */
const ZONE_NAMES: [RegExp, Zone][] = [
  [/^(inland|a2|4|)$/, 'inland'],
  [/^(coastal|coastal land|a1|3)$/, 'coastal'],
  [/^(sea|b|1)$/, 'sea'],
];
const MAX_CLUTTER_M = 1000;

export function readProfile(file: InputFile): ProfilePoint[] {
  const { name } = file;
  const table = readTable(file, (heading) => Object.values(HEADINGS).some((known) => known.test(plain(heading))));
  const { header, rows } = table;
  const [distance, height, clutter, zone] = Object.values(HEADINGS).map((known) => {
    const found = header.filter((heading) => known.test(plain(heading)));
    if (found.length > 1) throw new InputError(`${name}: the columns ${listed(found)} mean the same. Keep one.`);
    return header.indexOf(found[0]!);
  }) as [number, number, number, number];
  if (distance < 0 || height < 0) {
    throw new InputError(
      `${name} has the columns ${listed(header)}. A profile needs \`distance_km\` and \`height_m\`, and may have \`clutter_m\` and \`zone\`.`,
    );
  }
  if (rows.length < 3) throw new InputError(`${name} needs at least 3 points: the two ends, and the ground between.`);

  const marks = new DecimalMarks(table);
  for (const column of [distance, height, clutter]) if (column >= 0) marks.consider(column);
  const refusal = (row: TextRow, column: number, expected: string): InputError =>
    new InputError(`${listed([header[column]!])} must be ${expected}, but is ${quote(row.cells[column]!.trim())}.`);
  const numberIn = (row: TextRow, column: number, isValid: (value: number) => boolean, expected: string): number => {
    const value = parseNumber(marks.normalise(row, column));
    if (value === undefined || !Number.isFinite(value) || !isValid(value)) throw refusal(row, column, expected);
    return value;
  };
  const perKm = plain(header[distance]!).endsWith('km') ? 1 : 1000;
  const { lowest, highest } = LAND_M;
  let before = 0;
  const pointIn = (row: TextRow, isFirst: boolean): ProfilePoint => {
    before = isFirst
      ? numberIn(row, distance, (value) => value === 0, '0 at the transmitter')
      : numberIn(row, distance, (value) => value > before, `over ${before}, that of the point before`);
    const named = ZONE_NAMES.find(([names]) => names.test((row.cells[zone] ?? '').trim().toLowerCase()));
    if (!named) throw refusal(row, zone, 'inland, coastal or sea');
    return {
      distanceKm: before / perKm,
      heightM: numberIn(row, height, (value) => value >= lowest && value <= highest, `from ${lowest} to ${highest}`),
      clutterM: isBlank(row.cells[clutter])
        ? 0
        : numberIn(row, clutter, (value) => value >= 0 && value <= MAX_CLUTTER_M, `from 0 to ${MAX_CLUTTER_M}`),
      zone: named[1],
    };
  };
  const problems = new Problems();
  const points = rows.map((row, index) => problems.attempt(placeOf(name, row), () => pointIn(row, index === 0)));
  problems.throwIfAny();
  return points as ProfilePoint[];
}
