// An antenna's gain above and below the horizon, along the straight ray to a receiver.
import { degrees, radians } from '../angles.js';
import { fromDb } from '../decibels.js';
import { KM_PER_DEGREE } from '../geography.js';

/** In a standard atmosphere rays are straight over an Earth of this radius. */
const EFFECTIVE_RADIUS_KM = (4 / 3) * degrees(KM_PER_DEGREE);

export interface VerticalPattern {
  /** At rising angles from -90 to 90, positive below the horizon. Any electrical tilt is in them. */
  gains: readonly (readonly [depressionDeg: number, gainDb: number])[];
  /** The whole antenna leans down by this much towards `azimuth_deg`, and so up at its back. */
  mechanical_tilt_deg: number;
  azimuth_deg: number;
}

/** The angle below the antenna's horizon of a receiver that is `dropM` lower. */
export function depressionDeg(distanceKm: number, dropM: number): number {
  return degrees(Math.atan2(dropM / 1000, distanceKm) + distanceKm / (2 * EFFECTIVE_RADIUS_KM));
}

/** As a ratio: linear in dB between the pattern's angles, and constant beyond them. */
export function verticalGain(pattern: VerticalPattern, azimuthDeg: number, belowHorizonDeg: number): number {
  const { gains } = pattern;
  let angleDeg = belowHorizonDeg;
  if (pattern.mechanical_tilt_deg !== 0) {
    const [below, tilt] = [radians(belowHorizonDeg), radians(pattern.mechanical_tilt_deg)];
    const ahead = Math.cos(radians(azimuthDeg - pattern.azimuth_deg));
    const sine = Math.sin(below) * Math.cos(tilt) - Math.cos(below) * Math.sin(tilt) * ahead;
    angleDeg = degrees(Math.asin(Math.max(-1, Math.min(1, sine))));
  }
  let [from, to] = [0, gains.length - 1];
  if (angleDeg <= gains[from]![0]) return fromDb(gains[from]![1]);
  if (angleDeg >= gains[to]![0]) return fromDb(gains[to]![1]);
  while (to - from > 1) {
    const middle = (from + to) >> 1;
    if (gains[middle]![0] <= angleDeg) from = middle;
    else to = middle;
  }
  const [above, under] = [gains[from]!, gains[to]!];
  return fromDb(above[1] + ((angleDeg - above[0]) / (under[0] - above[0])) * (under[1] - above[1]));
}
