// Antenna patterns as makers and planning tools save them: MSI Planet, and SPLAT!'s pair of .az and .el.
import { decodeText, InputError, type InputFile } from '../../pipeline/index.js';
import { toDb } from '../models/decibels.js';
import { parseNumber } from './numbers.js';
import { LEAST_GAIN_DB, type Sample } from './patterns.js';
import { quote } from './problems.js';

/** A file with a wider gap between two angles is cut short. */
const WIDEST_GAP_DEG = 90;

export interface AntennaCuts {
  /** Clockwise from the antenna's own front. */
  horizontal?: Sample[];
  /** How far the file itself turns that front from north. */
  rotationDeg?: number;
  /** Positive below the horizon. */
  vertical?: Sample[];
  lean?: { tiltDeg: number; azimuthDeg: number };
}

interface Line {
  place: string;
  words: string[];
}

function linesOf({ name, bytes }: InputFile): Line[] {
  return decodeText(bytes)
    .split(/\r\n?|\n/)
    .map((text, index) => ({
      place: `${name}:${index + 1}`,
      words: text.replace(/[;#].*/, '').match(/[^\s\p{Cc}]+/gu) ?? [],
    }))
    .filter(({ words }) => words.length > 0);
}

function numbersIn({ place, words }: Line, count: number, expected: string): number[] {
  const numbers = words.map((word) => parseNumber(word.replace(',', '.')) ?? NaN);
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${place} must be ${expected}, but is ${quote(words.join(' '))}.`);
}

function requireWholeTurn(name: string, samples: readonly Sample[]): void {
  const angles = samples.map(([deg]) => (deg + 360) % 360).sort((a, b) => a - b);
  const gaps = angles.map((deg, index) => (angles[index + 1] ?? angles[0]! + 360) - deg);
  if (gaps.length > 0 && gaps.every((gap) => gap <= WIDEST_GAP_DEG)) return;
  throw new InputError(`${name} does not go round the compass. It may be cut short; save it again.`);
}

/** Relative to the cut's own peak, as the list's power is that of the strongest direction. */
function msiCut(name: string, lines: readonly Line[], plane: string): Sample[] | undefined {
  const start = lines.findIndex(({ words }) => words[0]!.toUpperCase() === plane);
  if (start < 0) return undefined;
  const rest = lines.slice(start + 1);
  const end = rest.findIndex(({ words }) => /^[a-z]/i.test(words[0]!));
  const samples = (end < 0 ? rest : rest.slice(0, end)).map(
    (line) => numbersIn(line, 2, 'an angle and a loss in dB') as Sample,
  );
  const stated = Number(lines[start]!.words[1] ?? 0);
  if (samples.length < stated) {
    throw new InputError(
      `${name} has ${samples.length} of its ${stated} ${plane} values. It may be cut short; save it again.`,
    );
  }
  requireWholeTurn(`${name}: ${plane}`, samples);
  // The format gives losses, but some makers write them with a minus sign.
  const sign = samples.every(([, db]) => db <= 0) ? 1 : -1;
  const peakDb = samples.reduce((most, [, db]) => Math.max(most, sign * db), -Infinity);
  if (peakDb > 1)
    throw new InputError(`${name}: ${plane} must be losses against the strongest direction, but has both signs.`);
  return samples.map(([deg, db]) => [(deg + 360) % 360, sign * db - peakDb]);
}

function readMsi(file: InputFile): AntennaCuts {
  const lines = linesOf(file);
  const [horizontal, round] = ['HORIZONTAL', 'VERTICAL'].map((plane) => msiCut(file.name, lines, plane));
  if (!horizontal || !round) {
    throw new InputError(
      `${file.name} has no ${horizontal ? 'VERTICAL' : 'HORIZONTAL'} block, so it is not a whole MSI Planet file.`,
    );
  }
  // The vertical cut turns from the horizon ahead through straight down, at 90. Its front half serves all round.
  const front = round.filter(([deg]) => deg <= 90 || deg >= 270);
  return { horizontal, vertical: front.map(([deg, db]) => [deg >= 270 ? deg - 360 : deg, db]) };
}

function splatCut(lines: readonly Line[], leastDeg: number, mostDeg: number): Sample[] {
  const expected = `an angle from ${leastDeg} to ${mostDeg} and a relative field from 0 to 1`;
  return lines.map((line) => {
    const [deg, field] = numbersIn(line, 2, expected) as Sample;
    if (deg >= leastDeg && deg <= mostDeg && field >= 0 && field <= 1)
      return [deg, Math.max(LEAST_GAIN_DB, 2 * toDb(field))];
    throw new InputError(`${line.place} must be ${expected}, but is ${quote(line.words.join(' '))}.`);
  });
}

export function readAntennaFile(file: InputFile): AntennaCuts {
  if (!/\.(az|el)$/i.test(file.name)) return readMsi(file);
  const [first, ...rest] = linesOf(file);
  if (!first || rest.length < 2)
    throw new InputError(`${file.name} has no pattern. It may be cut short; save it again.`);
  if (/az$/i.test(file.name)) {
    const [rotationDeg] = numbersIn(first, 1, "the pattern's rotation in degrees, such as 0");
    const horizontal = splatCut(rest, 0, 360);
    requireWholeTurn(file.name, horizontal);
    // Measured patterns often differ a little at the two ends of the turn.
    const hasNorth = horizontal.some(([deg]) => deg === 0);
    return { horizontal: horizontal.filter(([deg]) => deg < 360 || !hasNorth), rotationDeg };
  }
  const [tiltDeg, azimuthDeg] = numbersIn(first, 2, 'the mechanical tilt and its azimuth, such as 0 0') as Sample;
  return { vertical: splatCut(rest, -90, 90), lean: { tiltDeg, azimuthDeg } };
}
