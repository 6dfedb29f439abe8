// The walls on which the rays to a receiver may turn. Scans of them all read plain arrays, which are far quicker.
import { BLEND_M } from './blend.js';
import { lengthOf, type Point } from './plan.js';
import { mirrorsFor, passes, type Mirror } from './routes.js';
import type { Surroundings } from './surroundings.js';
import type { Wall } from './wall.js';

const BEAM_NUMBERS = 7;

/** The beams in which walls reflect the source. */
export class Beams {
  readonly mirrors: readonly Mirror[];
  readonly #numbers: Float64Array;

  constructor(mirrors: readonly Mirror[]) {
    this.mirrors = mirrors;
    const numbers = (this.#numbers = new Float64Array(BEAM_NUMBERS * mirrors.length));
    let at = 0;
    for (const { wall, frontM, alongM } of mirrors) {
      numbers[at++] = wall.x;
      numbers[at++] = wall.y;
      numbers[at++] = wall.alongX;
      numbers[at++] = wall.alongY;
      numbers[at++] = wall.lengthM;
      numbers[at++] = frontM;
      numbers[at++] = alongM;
    }
  }

  /** The mirrors whose beams may come within `radiusM` of a point. */
  reaching({ x, y }: Point, radiusM = 0): Mirror[] {
    const found: Mirror[] = [];
    for (let i = 0; i < this.mirrors.length; i++) if (this.reaches(i, x, y, radiusM)) found.push(this.mirrors[i]!);
    return found;
  }

  reaches(mirror: number, x: number, y: number, radiusM: number): boolean {
    const numbers = this.#numbers;
    const at = BEAM_NUMBERS * mirror;
    const dx = x - numbers[at]!;
    const dy = y - numbers[at + 1]!;
    const frontM = dx * numbers[at + 3]! - dy * numbers[at + 2]!;
    const alongM = dx * numbers[at + 2]! + dy * numbers[at + 3]!;
    // A point behind the wall's plane is moved up to it, so its disc grows by as much.
    const behindM = radiusM > 0 ? (Math.abs(frontM) - frontM) / 2 : 0;
    const fringeM = BLEND_M + radiusM + behindM;
    const isMet = passes(numbers[at + 4]!, numbers[at + 5]!, numbers[at + 6]!, frontM + behindM, alongM, fringeM);
    return isMet && frontM > -radiusM;
  }
}

/** Beams by the direction in which a receiver has the source's image. A second wall catches only a narrow fan of them. */
export class BeamFan {
  readonly #beams: Beams;
  /** A unit vector for each beam. */
  readonly #directions: Float64Array;
  readonly #nearestImageM: number;

  constructor(beams: Beams, receiver: Point) {
    this.#beams = beams;
    const directions = (this.#directions = new Float64Array(2 * beams.mirrors.length));
    let nearestM = Infinity;
    for (let i = 0; i < beams.mirrors.length; i++) {
      const dx = beams.mirrors[i]!.x - receiver.x;
      const dy = beams.mirrors[i]!.y - receiver.y;
      const rangeM = lengthOf(dx, dy);
      directions[2 * i] = dx / rangeM;
      directions[2 * i + 1] = dy / rangeM;
      if (rangeM < nearestM) nearestM = rangeM;
    }
    this.#nearestImageM = nearestM;
  }

  /** The mirrors whose beams may go on to the receiver by way of `second`, which mirrors the receiver. */
  through({ x, y, wall, frontM }: Mirror): Mirror[] {
    const startM = lengthOf(wall.x - x, wall.y - y);
    const endM = lengthOf(wall.next.x - x, wall.next.y - y);
    const sumX = (wall.x - x) / startM + (wall.next.x - x) / endM;
    const sumY = (wall.y - y) / startM + (wall.next.y - y) / endM;
    const sum = lengthOf(sumX, sumY);
    // As chords of the unit circle: half the wall, its fringe, and the parallax between the receiver and its image.
    const chord =
      Math.sqrt(Math.abs(2 - sum)) + (2 * BLEND_M) / Math.min(startM, endM) + (4 * frontM) / this.#nearestImageM;
    // So near the wall's plane, the fringe catches rays from any direction.
    const least = frontM < BLEND_M ? -Infinity : sum * (1 - (chord * chord) / 2);
    const [beams, directions] = [this.#beams, this.#directions];
    const found: Mirror[] = [];
    for (let i = 0; i < beams.mirrors.length; i++) {
      if (directions[2 * i]! * sumX + directions[2 * i + 1]! * sumY < least) continue;
      if (beams.reaches(i, x, y, 0)) found.push(beams.mirrors[i]!);
    }
    return found;
  }
}

export class Candidates {
  readonly walls: Wall[];
  /** The start of each wall: x, y and its top. */
  readonly tops: Float64Array;
  readonly beams: Beams;

  /** The source's own walls, and then those of `others` that are not among them. */
  constructor(source: Surroundings, others: readonly Wall[]) {
    this.walls = [...source.walls, ...others.filter((wall) => wall.distanceM(source.antenna) >= source.reachM)];
    this.beams = new Beams(mirrorsFor(source.antenna, this.walls));
    const tops = (this.tops = new Float64Array(3 * this.walls.length));
    this.walls.forEach(({ x, y, topM }, i) => {
      tops[3 * i] = x;
      tops[3 * i + 1] = y;
      tops[3 * i + 2] = topM;
    });
  }
}
