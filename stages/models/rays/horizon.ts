// The skyline that the nearest walls make about an antenna. It tells at one look-up what a leg would have to be traced for.
import { BLEND_M } from './blend.js';
import { HIDING_M } from './legs.js';
import { lengthOf, type Point } from './plan.js';
import type { Wall } from './wall.js';

const SECTORS_PER_QUADRANT = 128;
const SECTORS = 4 * SECTORS_PER_QUADRANT;

/** A direction in sectors, anticlockwise from the east. It is measured along a diamond, which needs no arctangent. */
function sectorOf(dx: number, dy: number): number {
  const east = dx / (Math.abs(dx) + Math.abs(dy));
  return SECTORS_PER_QUADRANT * (dy >= 0 ? 1 - east : 3 + east);
}

const MIDDLES: Point[] = Array.from({ length: SECTORS }, (_, sector) => {
  const quadrants = (sector + 0.5) / SECTORS_PER_QUADRANT;
  const x = Math.abs(quadrants - 2) - 1;
  const y = Math.sign(2 - quadrants) * (1 - Math.abs(x));
  return { x: x / Math.hypot(x, y), y: y / Math.hypot(x, y) };
});

export function sectorTowards(dx: number, dy: number): number {
  return Math.floor(sectorOf(dx, dy)) & (SECTORS - 1);
}

/** It errs towards open sky: a wall counts only in the sectors that it fills, and only over the antenna's height. */
export class Horizon {
  readonly heightM: number;
  /** Of the steepest roof edge in each sector. */
  readonly slopes = new Float64Array(SECTORS);
  readonly rangesM = new Float64Array(SECTORS);

  constructor(heightM: number) {
    this.heightM = heightM;
  }

  moveTo(antenna: Point, walls: readonly Wall[]): void {
    this.slopes.fill(0);
    this.rangesM.fill(Infinity);
    for (const wall of walls) this.#raise(antenna, wall);
  }

  /** Whether a top in a sector is out of sight. */
  hides(sector: number, rangeM: number, topM: number): boolean {
    return rangeM > this.rangesM[sector]! + 2 * BLEND_M && topM - this.heightM < this.slopes[sector]! * rangeM;
  }

  #raise(antenna: Point, wall: Wall): void {
    const frontM = wall.frontM(antenna);
    const riseM = wall.topM - HIDING_M - this.heightM;
    if (frontM <= 0 || riseM <= 0) return;
    // Seen from the air a wall runs clockwise. A ray that only clips one of its ends is not stopped.
    const first = sectorOf(wall.next.x - antenna.x, wall.next.y - antenna.y);
    const last = sectorOf(wall.x - antenna.x, wall.y - antenna.y);
    const from = first + (SECTORS_PER_QUADRANT * BLEND_M) / lengthOf(wall.next.x - antenna.x, wall.next.y - antenna.y);
    const to =
      last +
      (last < first ? SECTORS : 0) -
      (SECTORS_PER_QUADRANT * BLEND_M) / lengthOf(wall.x - antenna.x, wall.y - antenna.y);
    for (let k = Math.ceil(from); k + 1 <= to; k++) {
      const sector = k % SECTORS;
      const { x, y } = MIDDLES[sector]!;
      const rangeM = frontM / (y * wall.alongX - x * wall.alongY);
      if (riseM <= this.slopes[sector]! * rangeM) continue;
      this.slopes[sector] = riseM / rangeM;
      this.rangesM[sector] = rangeM;
    }
  }
}
