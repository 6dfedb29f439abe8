// Azimuth patterns: a column for each azimuth, or the whole pattern in one cell.
import { InputError } from '../../pipeline/index.js';
import { toDb } from '../models/decibels.js';
import type { Column, Columns } from './columns.js';
import type { TransmitterFormat } from './formats.js';
import { meaningOf, wordsOf, type Field } from './headings.js';
import { badCell, hasNoValue, isWithinRange, type Range, type Reader, type UnitOptions } from './measures.js';
import { parseNumber } from './numbers.js';
import { listed } from './problems.js';
import { eirpMeasures, RADIATED_POWER } from './power.js';
import type { TextRow } from './rows.js';

/** Stands for a null of the pattern. */
export const LEAST_GAIN_DB = -100;
/** Numbered columns that leave a wider gap do not go round the compass. */
const WIDEST_GAP_DEG = 120;

/** Gain against the strongest direction, at azimuths that rise from 0 to under 360, clockwise from north. */
export interface AzimuthPattern {
  azimuth_deg: number[];
  gain_db: number[];
}

const RELATIVE_UNITS = {
  gain_db: {
    stem: /^(pattern|(rel|relative)?gain)db$/,
    range: [-Infinity, 0],
    expected: '0 dB or less',
    toDb: (db) => db,
  },
  attenuation_db: { stem: /^att(en|enuation)?db$/, range: [0, Infinity], expected: '0 dB or more', toDb: (db) => -db },
  field_ratio: {
    stem: /^(rel|relative)field$|^fieldratio$/,
    range: [0, 1],
    expected: 'from 0 to 1',
    toDb: (ratio) => 2 * toDb(ratio),
  },
} satisfies Record<string, { stem: RegExp; range: Range; expected: string; toDb: (value: number) => number }>;
type RelativeUnit = keyof typeof RELATIVE_UNITS;

export const PATTERN: Field = { key: 'pattern', example: 'pattern_db', stems: [/^patterndb$/] };
const SPREAD_STEM =
  /^(erp|eirp|power|(pattern|(rel|relative)?(gain|field)|fieldratio|att|atten|attenuation|az|azimuth|)(db)?)$/;

type PatternColumns = Columns<UnitOptions & Pick<TransmitterFormat, 'pattern_unit' | 'power_reference'>>;
export type Sample = [angleDeg: number, db: number];

export interface PatternReader {
  /** The samples are e.i.r.p. in dBm, so the list needs no other power. */
  isAbsolute: boolean;
  title: string;
  /** None for a row that gives no pattern. */
  read: Reader<Sample[]>;
}

/** `ERP_010 (dBW)` is the stem erp, in dBW, at 10 degrees. */
function splitAzimuth(heading: string): { azimuthDeg: number; rest: string } | undefined {
  const [, before, digits, after] = /^(\D*)(\d{1,3}(?:\.\d+)?)(\D*)$/.exec(heading) ?? [];
  if (digits === undefined || Number(digits) > 360) return undefined;
  const words = wordsOf(`${before} ${after}`).filter((word) => !/^(deg|degrees?|at|o)$/i.test(word));
  return { azimuthDeg: Number(digits), rest: words.join(' ') };
}

function goesRound(azimuthsDeg: readonly number[]): boolean {
  const sorted = azimuthsDeg.toSorted((a, b) => a - b);
  return (
    sorted.length > 0 && sorted.every((deg, index) => (sorted[index + 1] ?? sorted[0]! + 360) - deg <= WIDEST_GAP_DEG)
  );
}

/** The columns of a pattern that has one for each azimuth. */
function findSpread(columns: PatternColumns): (Column & { azimuthDeg: number })[] | undefined {
  const given = columns.options.columns?.pattern;
  const wanted =
    given === undefined
      ? undefined
      : meaningOf(splitAzimuth(String(given))?.rest ?? String(given), RADIATED_POWER).stem;
  const numbered = columns.header.flatMap((heading, index) => {
    const split = columns.isRead(index) ? undefined : splitAzimuth(heading);
    return split ? [{ index, ...split, ...meaningOf(split.rest, RADIATED_POWER) }] : [];
  });
  const groups = [...new Set(numbered.map(({ stem }) => stem))]
    .filter((stem) => (wanted === undefined ? SPREAD_STEM.test(stem) : stem === wanted || stem === `${wanted}db`))
    .map((stem) => numbered.filter((column) => column.stem === stem));
  const whole = groups.filter((group) => goesRound(group.map(({ azimuthDeg }) => azimuthDeg)));
  const part = groups.find((group) => group.length >= 4 && (group[0]!.stem !== '' || wanted !== undefined));
  if (whole.length === 0 && part) {
    columns.doubt(
      `${listed(
        part.map(({ index }) => columns.header[index]!),
        4,
      )} do not go round the compass. ` +
        `Head each with its azimuth in degrees, or set ${columns.key('columns.pattern')} to null.`,
    );
  }
  if (whole.length > 1) {
    const firsts = listed(whole.map((group) => columns.header[group[0]!.index]!));
    columns.doubt(`patterns start at each of ${firsts}. Name one in ${columns.key('columns.pattern')}.`);
  }
  return whole[0]?.map(({ index, stem, unit, azimuthDeg }) => ({
    ...columns.at(index, PATTERN),
    stem,
    unit,
    azimuthDeg,
  }));
}

function relativeUnitOf(columns: PatternColumns, { stem, title }: Column): RelativeUnit {
  const units = Object.keys(RELATIVE_UNITS) as RelativeUnit[];
  const { pattern_unit } = columns.options;
  const unit = units.find((name) => (pattern_unit ? name === pattern_unit : RELATIVE_UNITS[name].stem.test(stem)));
  if (unit) return unit;
  const fix = `Set ${columns.key('pattern_unit')} to one of ${units.join(', ')}, or to power if it has a column for each azimuth.`;
  columns.doubt(`${title} does not say what the pattern's values are. ${fix}`);
  return 'gain_db';
}

function gainOf(columns: PatternColumns, row: TextRow, column: Column, text: string, unit: RelativeUnit): number {
  const { range, expected, toDb } = RELATIVE_UNITS[unit];
  const value = parseNumber(text);
  if (isWithinRange(value, range)) return toDb(value);
  throw badCell(row, column, `${expected}, as ${columns.key('pattern_unit')} is taken to be ${unit}`);
}

function spreadReader(columns: PatternColumns, group: (Column & { azimuthDeg: number })[]): PatternReader {
  const first = group[0]!;
  const title = `${first.title} to ${group.at(-1)!.title}`;
  const { pattern_unit } = columns.options;
  const isAbsolute = pattern_unit
    ? pattern_unit === 'power'
    : Boolean(first.unit) || /^(erp|eirp|power)$/.test(first.stem);
  const unit = isAbsolute ? undefined : relativeUnitOf(columns, first);
  const measures = unit
    ? group.map((column) => ({
        unit,
        read: (row: TextRow) => gainOf(columns, row, column, columns.numberText(row, column), unit),
      }))
    : eirpMeasures(columns, group);
  columns.note(`pattern: ${title}, ${group.length} azimuths, ${measures[0]!.unit}`);

  const read: Reader<Sample[]> = (row) => {
    if (group.every(({ index }) => hasNoValue(row.cells[index]!))) return [];
    return group.map((column, index) => {
      const db = measures[index]!.read(row);
      if (db === null || Number.isNaN(db)) throw badCell(row, column, 'a power, like the rest of the pattern');
      return [column.azimuthDeg, db];
    });
  };
  return { isAbsolute, title, read };
}

/** `0:0 90:-3 180:-20 270:-3`, or the values alone, evenly spaced from north. */
function cellReader(columns: PatternColumns, column: Column): PatternReader {
  const unit = relativeUnitOf(columns, column);
  columns.note(`pattern: ${column.title}, ${unit}`);
  const read: Reader<Sample[]> = (row) => {
    const text = row.cells[column.index]!.trim();
    if (hasNoValue(text)) return [];
    const items = text.split(/[\s;|]/.test(text) ? /,?[\s;|]+/ : ',').filter(Boolean);
    const parts = items.map((item) => item.replaceAll(',', '.').split(':'));
    return parts.map((part, index) => {
      const azimuthDeg = part.length === 1 ? (360 * index) / parts.length : parseNumber(part[0]!);
      if (part.length > 2 || part.length !== parts[0]!.length || !isWithinRange(azimuthDeg, [0, 360])) {
        throw badCell(row, column, 'azimuth:value pairs, such as 0:0 90:-3 180:-20 270:-3');
      }
      return [azimuthDeg, gainOf(columns, row, column, part.at(-1)!, unit)];
    });
  };
  return { isAbsolute: false, title: column.title, read };
}

/** `files` are the columns that name pattern files. */
export function patternReader(columns: PatternColumns, files: readonly Column[]): PatternReader | undefined {
  if (columns.options.columns?.pattern === null) return undefined;
  const spread = findSpread(columns);
  if (spread) return spreadReader(columns, spread);
  const column = columns.find(PATTERN);
  if (files.some(({ index }) => index === column?.index)) return undefined;
  return column && cellReader(columns, column);
}

/** Null if the samples show no direction to be weaker than 0 dB. */
export function patternOf(samples: readonly Sample[]): AzimuthPattern | null {
  const gains = new Map<number, number>();
  for (const [azimuthDeg, db] of samples) {
    const gainDb = Math.max(db, LEAST_GAIN_DB) || 0;
    if ((gains.get(azimuthDeg % 360) ?? gainDb) !== gainDb) {
      throw new InputError(`the pattern has two values for ${azimuthDeg % 360} degrees. Keep one.`);
    }
    gains.set(azimuthDeg % 360, gainDb);
  }
  const azimuth_deg = [...gains.keys()].sort((a, b) => a - b);
  const gain_db = azimuth_deg.map((deg) => gains.get(deg)!);
  return gain_db.some((db) => db < 0) ? { azimuth_deg, gain_db } : null;
}
