// A receiver in deep shadow is lit by walls hundreds of metres off. They are thousands, so each turn's power is first
// estimated, on the high side, and the turn is traced only for the heights at which it would not be faint.
import { fromDb } from '../decibels.js';
import type { BandSum } from './band.js';
import { smoothStep } from './blend.js';
import { Horizon, sectorTowards } from './horizon.js';
import { distanceM, lengthOf, type Antenna, type Point } from './plan.js';
import { clearanceM, knifeEdgeGain } from './rooftops.js';
import type { Turn } from './routes.js';
import type { Surroundings } from './surroundings.js';
import type { Wall } from './wall.js';

/** A bit for each of the receiver's heights, the first height's lowest. */
export type HeightSet = number;
export const EVERY_HEIGHT: HeightSet = -1;
export const MAX_HEIGHTS = 31;

/** The most that a corner sends, which is at a shadow boundary. */
export const BOUNDARY_POWER = 0.25;
/** A wall that catches less of a ray's field is too low to count. */
const LEAST_SHARE = 0.05;
const SEEN_SHARES = [0.5, 0.05, 0.95];

/** Every power here is a share of that in free space. */
export class Sieve {
  readonly #source: Antenna;
  readonly #wavelengthM: number;
  readonly #faintShare: number;
  readonly #lowestM: number;
  readonly #horizons: Horizon[];
  /** The least power worth tracing at each height. */
  readonly #floors: Float64Array;
  #observer: Point = { x: 0, y: 0 };

  constructor(faintDb: number, wavelengthM: number, source: Antenna, heightsM: readonly number[]) {
    this.#source = source;
    this.#wavelengthM = wavelengthM;
    this.#faintShare = fromDb(-faintDb);
    this.#lowestM = Math.min(...heightsM);
    this.#horizons = heightsM.map((heightM) => new Horizon(heightM));
    this.#floors = new Float64Array(heightsM.length);
  }

  moveTo({ antenna, walls }: Surroundings): void {
    this.#observer = antenna;
    for (const horizon of this.#horizons) horizon.moveTo(antenna, walls);
  }

  /** From now on, faint is measured against these fields. */
  compareWith(fields: readonly BandSum[]): void {
    const rangeM2 = distanceM(this.#source, this.#observer) ** 2;
    fields.forEach((field, index) => (this.#floors[index] = this.#faintShare * field.meanPower() * rangeM2));
  }

  /** Whether a wall can turn a ray that has `leftM` still to go. A mast's rays slope down over far, low walls. */
  isTallEnough(wall: Wall, leftM: number): boolean {
    const beforeM = this.#fromSourceM(wall.x, wall.y);
    const zoneM = clearanceM(this.#wavelengthM, beforeM, leftM);
    return smoothStep(wall.topM - this.#rayM(beforeM, leftM, this.#lowestM), -zoneM, zoneM) > LEAST_SHARE;
  }

  /** The heights that may see a top, and at which a turn of this power under it counts. */
  inSight(x: number, y: number, topM: number, power: number): HeightSet {
    const dx = x - this.#observer.x;
    const dy = y - this.#observer.y;
    const sector = sectorTowards(dx, dy);
    const rangeM = lengthOf(dx, dy);
    const beforeM = this.#fromSourceM(x, y);
    const zoneM = clearanceM(this.#wavelengthM, beforeM, rangeM);
    let heights = 0;
    for (let i = 0; i < this.#floors.length; i++) {
      const horizon = this.#horizons[i]!;
      if (power <= this.#floors[i]! || horizon.hides(sector, rangeM, topM)) continue;
      const share = smoothStep(topM - this.#rayM(beforeM, rangeM, horizon.heightM), -zoneM, zoneM);
      if (power * share * share > this.#floors[i]!) heights |= 1 << i;
    }
    return heights;
  }

  /** Whether a wall's middle or either end may be seen. */
  maySee(wall: Wall): boolean {
    for (const share of SEEN_SHARES) {
      const { x, y } = wall.pointAt(share * wall.lengthM);
      if (this.inSight(x, y, wall.topM, 1) !== 0) return true;
    }
    return false;
  }

  /** The heights at which a reflection of this power counts. It may come over the skyline, as over a knife edge. */
  overSkyline(turn: Turn, power: number): HeightSet {
    const sector = sectorTowards(turn.x - this.#observer.x, turn.y - this.#observer.y);
    const [beforeM, rangeM] = [distanceM(this.#source, turn), distanceM(this.#observer, turn)];
    const zoneM = clearanceM(this.#wavelengthM, beforeM, rangeM);
    let heights = this.inSight(turn.x, turn.y, turn.topM, power);
    this.#horizons.forEach((horizon, i) => {
      if (!horizon.hides(sector, rangeM, turn.topM)) return;
      const [slope, edgeAtM] = [horizon.slopes[sector]!, horizon.rangesM[sector]!];
      const edgeM = horizon.heightM + slope * edgeAtM;
      const bendRad = Math.atan(slope) - Math.atan((turn.topM - edgeM) / (rangeM - edgeAtM));
      const v = 2 * Math.sin(bendRad / 2) * Math.sqrt((2 * edgeAtM * (1 - edgeAtM / rangeM)) / this.#wavelengthM);
      const share = smoothStep(turn.topM - this.#rayM(beforeM, rangeM - edgeAtM, edgeM), -zoneM, zoneM);
      if (power * (share * knifeEdgeGain(v)) ** 2 > this.#floors[i]!) heights |= 1 << i;
    });
    return heights;
  }

  /**
   * About the most that the corner at a wall's start can send. It is what a half-plane would, λ / (4π² s δ²), at a
   * distance s and an angle δ from the nearest shadow boundary: that of the direct ray, or of either face's reflection.
   */
  cornerPower(wall: Wall): number {
    const beforeM = this.#fromSourceM(wall.x, wall.y);
    const afterM = lengthOf(this.#observer.x - wall.x, this.#observer.y - wall.y);
    const inX = (wall.x - this.#source.x) / beforeM;
    const inY = (wall.y - this.#source.y) / beforeM;
    const outX = (this.#observer.x - wall.x) / afterM;
    const outY = (this.#observer.y - wall.y) / afterM;
    const straight = inX * outX + inY * outY;
    let cosine = straight;
    for (let face = wall, k = 0; k < 2; face = face.previous, k++) {
      const towards = inX * face.alongY - inY * face.alongX;
      if (towards < 0) cosine = Math.max(cosine, straight - 2 * towards * (outX * face.alongY - outY * face.alongX));
    }
    const spread = this.#wavelengthM * (1 / beforeM + 1 / afterM);
    return Math.min(BOUNDARY_POWER, spread / (8 * Math.PI ** 2 * Math.max(0, 1 - cosine)));
  }

  #fromSourceM(x: number, y: number): number {
    return lengthOf(x - this.#source.x, y - this.#source.y);
  }

  /** The height at a turn of the straight ray that goes on to `toM`. Roofs can only lift it. */
  #rayM(beforeM: number, afterM: number, toM: number): number {
    return toM + ((this.#source.heightM - toM) * afterM) / (beforeM + afterM);
  }
}
