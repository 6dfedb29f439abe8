// A latitude or longitude as text: decimal degrees, or degrees, minutes and seconds in their usual spellings.
import { InputError } from '../../pipeline/index.js';
import { parseNumber } from './numbers.js';

const MAX_LENGTH = 60;
const PART = String.raw`(\d+(?:\.\d*)?)`;
const SPACED = new RegExp(`^${PART}(?: ${PART})?(?: ${PART})?$`);
/** DDMMSS or DDDMMSS, known for what it is only by its hemisphere. */
const PACKED = /^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)$/;
/** The ITU's 007E4112. */
const LETTER_WITHIN = /^(\d{1,3}) ?([NSEW]) ?(\d\d) ?(\d\d(?:\.\d+)?)?$/i;
/** Poland's 52N13'48". */
const LETTER_THEN_MARKS =
  /^(\d{1,3})°? ?([NSEW]) ?(\d\d?(?:\.\d+)?)(?:['′’´:] ?| )(?:(\d\d?(?:\.\d+)?) ?(?:''|’’|["″”])?)?$/i;
const LETTER_AT_END =
  /^(?:(north|south|east|west|[NSEW])(?![a-z]))?(.*?)(?:(?<![a-z])(north|south|east|west|[NSEW]))?$/i;

/** A sign out of place, or a mark of minutes or seconds on the wrong part. */
const MISPLACED = /^\s*[+-]\s*-|^[^\d]*[\d.]+ ?['′’m"″”]|^[^\d]*[\d.]+[^\d.]+[\d.]+ ?(''|["″”]|sec)/i;

export type Axis = 'lat' | 'lon';

export const AXES = {
  lat: { name: 'latitude', limit: 90, hemispheres: 'NS' },
  lon: { name: 'longitude', limit: 180, hemispheres: 'EW' },
} as const;

interface Angle {
  /** Degrees, then perhaps minutes and seconds. */
  parts: number[];
  isNegative: boolean;
  hemisphere?: string;
}

function splitAngle(cell: string): Angle | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  const text = cell
    .trim()
    .replace(/(\d),(\d)/g, '$1.$2')
    .replace(/[\u2212\u2013]/g, '-')
    // A spreadsheet's 3.35E+01, before a hemisphere.
    .replace(/^\d\.\d+E[+-]\d+/i, (number) => String(Number(number)))
    // In 45d04m12s the s is seconds, not south.
    .replace(/(\d ?m ?[\d.]+) ?s/i, '$1 ');
  const within = LETTER_WITHIN.exec(text) ?? LETTER_THEN_MARKS.exec(text);
  if (within) {
    const parts = [within[1], within[3], within[4]].filter((part) => part !== undefined).map(Number);
    return { parts, isNegative: false, hemisphere: within[2]!.toUpperCase() };
  }
  const [, before, middle = '', after] = LETTER_AT_END.exec(text) ?? [];
  if ((before && after) || MISPLACED.test(middle) || text.endsWith('-')) return undefined;
  const hemisphere = (before ?? after)?.[0]!.toUpperCase();
  const isNegative = middle.trimStart().startsWith('-');
  const digits = middle
    .replace(/^\s*[+-]/, '')
    .replace(/(?:deg|min|sec|[dm°º˚'′’‘´`"″”“:\s-])+/gi, ' ')
    .trim();
  const match = (hemisphere ? PACKED.exec(digits) : null) ?? SPACED.exec(digits);
  const parts = match?.slice(1).filter((part) => part !== undefined);
  return parts && { parts: parts.map(Number), isNegative, hemisphere };
}

function outOfRange(degrees: number, axis: Axis): string {
  const { limit } = AXES[axis];
  const range = `must be from -${limit} to ${limit} degrees`;
  if (Math.abs(degrees) > 360)
    return `${range}. For eastings and northings, set the format's \`crs\`, such as EPSG:32632. Convert packed ones to WGS84 degrees.`;
  if (axis === 'lat') return `${range}. Are latitude and longitude swapped?`;
  const turned = Number((360 - Math.abs(degrees)).toFixed(6));
  return `${range}, east positive. Write -${turned} if it counts eastwards, or ${turned} if westwards.`;
}

/**
 * Degrees north or east. `headed` is S or W where the column's heading counts that way.
 * The message of a refusal follows the cell in a sentence.
 */
export function parseAngle(cell: string, axis: Axis, headed?: string): number {
  const { name, limit, hemispheres } = AXES[axis];
  const decimal = LETTER_WITHIN.test(cell.trim()) ? undefined : parseNumber(cell.replace(',', '.'));
  const angle: Angle | undefined =
    decimal === undefined ? splitAngle(cell) : { parts: [Math.abs(decimal)], isNegative: decimal < 0 };
  if (!angle) throw new InputError(`must be a ${name}, such as 45.07 or 45°04'12"${hemispheres[0]}.`);

  const { parts, isNegative, hemisphere = headed } = angle;
  const [whole = 0, minutes = 0, seconds = 0] = parts;
  if (hemisphere && !hemispheres.includes(hemisphere)) {
    throw new InputError(`must be a ${name}. Are latitude and longitude swapped?`);
  }
  // Rounding makes 60 of 59.996 seconds.
  if (minutes >= 60 || seconds > 60 || !parts.slice(0, -1).every(Number.isInteger)) {
    throw new InputError('must have minutes and seconds under 60, and decimals only in the last part.');
  }
  const isSouthOrWest = hemisphere === hemispheres[1];
  if (isNegative && hemisphere) {
    throw new InputError('has both a minus sign and a hemisphere. Keep one.');
  }
  const degrees = whole + minutes / 60 + seconds / 3600;
  if (!(degrees <= limit)) throw new InputError(outOfRange(degrees, axis));
  return isNegative || isSouthOrWest ? 0 - degrees : degrees;
}
