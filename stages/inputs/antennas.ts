// A row's antenna: its patterns, from cells or from the files that it names, turned and tilted as it says.
import { InputError, type InputFile } from '../../pipeline/index.js';
import type { VerticalPattern } from '../models/census/vertical-pattern.js';
import { readAntennaFile, type AntennaCuts } from './antenna-files.js';
import type { Column, Columns } from './columns.js';
import type { Field } from './headings.js';
import { badCell, hasNoValue, isWithinRange, type Range, type Reader } from './measures.js';
import { parseNumber } from './numbers.js';
import { LEAST_GAIN_DB, patternOf, type AzimuthPattern, type Sample } from './patterns.js';
import { quote } from './problems.js';
import type { TextRow } from './rows.js';

const PATTERN_FILE = /\.(msi|pln|az|el)\s*$/i;
const TILTS_DEG: Range = [-90, 90];
const AZIMUTHS_DEG: Range = [-360, 360];
/** A beam this near to a direction points there. */
const NEAR_DEG = 20;

const angle = (key: string, ...words: string[]): Field => ({
  key,
  example: `${key}_deg`,
  stems: words.map((word) => new RegExp(`^(antenna|ant)?(${word})(angle)?(deg|degrees?)?$`)),
});
const AZIMUTH = angle('azimuth', 'rotation', 'azimuth?|az|azimute', 'bearing|orientation|boresight');
const TILT = angle('tilt', '(electrical|electric|elec|e|beam)(down)?tilt', '(down)?tilt');
const MECHANICAL_TILT = angle('mechanical_tilt', '(mechanical|mech|m)(down)?tilt');
const TILT_AZIMUTH = angle('tilt_azimuth', '(mechanical|mech)?tilt(azimuth|direction)');
const FILE: Field = {
  key: 'pattern_file',
  example: 'pattern_file',
  stems: [/^(antenna|pattern|antennapattern|msi)file(name)?$/],
};
const VERTICAL: Field = {
  key: 'vertical_pattern',
  example: 'vertical_pattern_db',
  stems: [/^(vertical|elevation)patterndb$/],
};

export interface Antenna {
  pattern: AzimuthPattern | null;
  vertical_pattern?: VerticalPattern;
}

function turned(deg: number, byDeg: number): number {
  return +((((deg + byDeg) % 360) + 360) % 360).toFixed(9) % 360;
}

/** The angles at which a cut is strongest. */
function peaksOf(samples: readonly Sample[]): number[] {
  const peakDb = samples.reduce((most, [, db]) => Math.max(most, db), -Infinity);
  return samples.filter(([, db]) => db === peakDb).map(([deg]) => deg);
}

function pointsTo(samples: readonly Sample[], azimuthDeg: number): boolean {
  return peaksOf(samples).some((deg) => Math.abs(turned(deg, 180 - azimuthDeg) - 180) <= NEAR_DEG);
}

/** The one that is headed so, and any other that holds the name of such a file. */
export function findPatternFiles(columns: Columns): Column[] {
  const given = columns.options.columns?.pattern_file;
  const holding = columns.unread.filter((index) => columns.rows.some(({ cells }) => PATTERN_FILE.test(cells[index]!)));
  if (given === null) return [];
  const headed = given === undefined && holding.length > 0 ? undefined : columns.find(FILE);
  return headed ? [headed] : holding.map((index) => columns.at(index, FILE));
}

function filesReader(columns: Columns, found: readonly Column[], { named = [] }: InputFile): Reader<AntennaCuts> {
  const byName = new Map(named.map((file) => [file.name, file]));
  const known = new Map<InputFile, AntennaCuts>();
  const cutsOf = (file: InputFile): AntennaCuts => known.get(file) ?? known.set(file, readAntennaFile(file)).get(file)!;
  for (const { title } of found) columns.note(`pattern files: ${title}`);
  return (row) => {
    const files = found.flatMap((column) => {
      const cell = row.cells[column.index]!.trim();
      if (hasNoValue(cell)) return [];
      if (!PATTERN_FILE.test(cell)) throw badCell(row, column, 'the name of a .msi, .pln, .az or .el file');
      const file = byName.get(cell.replaceAll('\\', '/').replace(/^\.\//, ''));
      if (file) return [file];
      throw new InputError(
        `${column.title} names ${quote(cell)}, which is not found. Give a path from the list's folder to a file of under 1 MB.`,
      );
    });
    // SPLAT! reads the two halves of a pair together.
    const partners = files.flatMap(({ name }) =>
      ['az', 'el', 'AZ', 'EL'].flatMap((end) => byName.get(name.replace(/(?<=\.)(az|el)$/i, end)) ?? []),
    );
    return Object.assign({}, ...[...partners, ...files].map(cutsOf)) as AntennaCuts;
  };
}

function angleReader(columns: Columns, field: Field, range: Range): Reader<number | undefined> {
  const column = columns.find(field);
  if (!column) return () => undefined;
  columns.note(`${field.key.replace('_', ' ')}: ${column.title}, in degrees`);
  return (row) => {
    const text = row.cells[column.index]!.trim();
    if (hasNoValue(text) || /^(nd|omni)$/i.test(text)) return undefined;
    const deg = parseNumber(text.replace(',', '.').replace(/ ?(°|º|deg)$/i, ''));
    if (isWithinRange(deg, range)) return deg;
    throw badCell(row, column, `from ${range[0]} to ${range[1]} degrees`);
  };
}

function verticalIn(row: TextRow, column: Column): Sample[] | undefined {
  const text = row.cells[column.index]!.trim();
  if (hasNoValue(text)) return undefined;
  return text.split(/,?[\s;|]+/).map((pair) => {
    const [deg, db, ...more] = pair.replaceAll(',', '.').split(':').map(parseNumber);
    if (isWithinRange(deg, [-180, 180]) && isWithinRange(db, [-Infinity, 0]) && more.length === 0) return [deg, db];
    throw badCell(row, column, 'angle:gain pairs, in degrees below the horizon and dB, such as -5:-12 1:0 10:-20');
  });
}

/**
 * `held` tells what the list's own pattern columns hold: gains about the antenna's front, or powers by true bearing,
 * which no azimuth turns. The reader takes a row's pattern from those columns, in dB under its peak.
 */
export function antennaReader(
  columns: Columns,
  list: InputFile,
  found: readonly Column[],
  held: 'gains' | 'powers' | undefined,
): (row: TextRow, samples: readonly Sample[]) => Antenna {
  const filesOf = filesReader(columns, found, list);
  const upright = columns.find(VERTICAL);
  if (upright) columns.note(`vertical pattern: ${upright.title}`);
  const hasVertical = found.length > 0 || upright !== undefined;
  const isTurned = hasVertical || held === 'gains' || Boolean(columns.options.columns?.azimuth);
  const none = (): undefined => undefined;
  const azimuthOf = isTurned ? angleReader(columns, AZIMUTH, AZIMUTHS_DEG) : none;
  const [tiltOf, leanOf] = [TILT, MECHANICAL_TILT].map((field) =>
    hasVertical ? angleReader(columns, field, TILTS_DEG) : none,
  );
  const leanAzimuthOf = hasVertical ? angleReader(columns, TILT_AZIMUTH, AZIMUTHS_DEG) : none;
  const unless = (key: string): string => `If it should not be, set ${columns.key(`columns.${key}`)} to null`;

  return (row, samples) => {
    const cuts = filesOf(row);
    if (samples.length > 0 && cuts.horizontal)
      throw new InputError('it has both a pattern and a pattern file. Keep one.');
    const horizontal = cuts.horizontal ?? samples;
    const [azimuthDeg = 0, tiltDeg = 0, leanDeg] = [azimuthOf(row), tiltOf!(row), leanOf!(row)];
    const isByBearing = samples.length > 0 && held === 'powers' && !columns.options.columns?.azimuth;
    const turnDeg = isByBearing ? 0 : azimuthDeg + (cuts.rotationDeg ?? 0);
    const vertical = (upright && verticalIn(row, upright)) ?? cuts.vertical;

    if (azimuthDeg !== 0 && horizontal.length === 0)
      columns.remark(row, 'an azimuth is not applied where there is no pattern');
    else if (
      azimuthDeg !== 0 &&
      !isByBearing &&
      (cuts.rotationDeg || (pointsTo(horizontal, azimuthDeg) && !pointsTo(horizontal, 0)))
    ) {
      columns.remark(row, `the azimuth is added to a pattern that is turned already. ${unless('azimuth')}`);
    }
    if (!vertical && (tiltDeg || leanDeg))
      columns.remark(row, 'a tilt is not applied where there is no vertical pattern');
    else if (tiltDeg !== 0 && !peaksOf(vertical!).includes(0)) {
      columns.remark(row, `the tilt is added to a pattern that is tilted already. ${unless('tilt')}`);
    }

    const pattern = patternOf(horizontal.map(([deg, db]) => [turnDeg ? turned(deg, turnDeg) : deg, db]));
    if (!vertical) return { pattern };
    const gains = [...new Map(vertical)].map(([deg, db]): Sample => [deg + tiltDeg, Math.max(LEAST_GAIN_DB, db) || 0]);
    const towardsDeg = leanDeg === undefined && cuts.lean ? cuts.lean.azimuthDeg : (cuts.rotationDeg ?? 0);
    return {
      pattern,
      vertical_pattern: {
        gains: gains.sort((a, b) => a[0] - b[0]),
        mechanical_tilt_deg: leanDeg ?? cuts.lean?.tiltDeg ?? 0,
        azimuth_deg: turned(leanAzimuthOf(row) ?? towardsDeg + azimuthDeg, 0),
      },
    };
  };
}
