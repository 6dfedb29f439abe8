// The walls on which the rays to a receiver may turn. Scans of them all read plain arrays, which are far quicker.
import { BLEND_M } from './blend.js';
import type { Point } from './plan.js';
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
    const numbers = this.#numbers;
    const found: Mirror[] = [];
    for (let at = 0, index = 0; at < numbers.length; at += BEAM_NUMBERS, index++) {
      const dx = x - numbers[at]!;
      const dy = y - numbers[at + 1]!;
      const frontM = dx * numbers[at + 3]! - dy * numbers[at + 2]!;
      const alongM = dx * numbers[at + 2]! + dy * numbers[at + 3]!;
      // A point behind the wall's plane is moved up to it, so its disc grows by as much.
      const behindM = radiusM > 0 ? Math.max(0, -frontM) : 0;
      const fringeM = BLEND_M + radiusM + behindM;
      const isMet = passes(numbers[at + 4]!, numbers[at + 5]!, numbers[at + 6]!, frontM + behindM, alongM, fringeM);
      if (isMet && frontM > -radiusM) found.push(this.mirrors[index]!);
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
