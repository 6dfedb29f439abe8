import { smoothStep } from './blend.js';
import type { LegEnd } from './legs.js';
import { lengthOf, type Point } from './plan.js';
import type { Scene } from './scene.js';
import type { Wall } from './wall.js';

/** In open country, walls further off than this add nothing to the mean field. */
export const MAX_REACH_M = 250;
/** In a scene of few walls, all of them count. */
const EVERYWHERE_M = 1e6;
const FULL_SHARE = 0.75;

/**
 * The walls about an antenna, on which its rays may turn. Their number is fixed, not their distance, so a trace costs
 * the same in any town, and reaches further from a square than from an alley.
 */
export class Surroundings {
  readonly antenna: LegEnd;
  readonly reachM: number;
  readonly walls: Wall[];
  /** How far off a wall may reflect or diffract. */
  readonly turnReachM: number;

  constructor(scene: Scene, { x, y }: Point, wallCount: number, farReachM = 0) {
    const antenna = (this.antenna = { x, y, isTurn: false });
    const limitM = scene.wallCount <= wallCount ? EVERYWHERE_M : MAX_REACH_M;
    let walls: Wall[] = [];
    for (let radiusM = limitM === EVERYWHERE_M ? limitM : 70, isLast = false; walls.length <= wallCount && !isLast;) {
      isLast = radiusM >= limitM;
      walls = scene.wallsWithin(antenna, radiusM).filter((wall) => scene.floorM(wall) < wall.topM);
      radiusM = Math.min(limitM, radiusM * Math.min(3, 1.15 * Math.sqrt(wallCount / walls.length)));
    }
    const distancesM = new Float64Array(walls.length);
    walls.forEach((wall, index) => (distancesM[index] = wall.distanceM(antenna)));
    this.reachM = Math.min(limitM, distancesM.toSorted()[wallCount] ?? Infinity);
    this.turnReachM = Math.max(this.reachM, farReachM);
    this.walls = walls.filter((_, index) => distancesM[index]! < this.reachM);
  }

  /** 1 near the antenna, falling to 0 at `reachM`. */
  nearness(point: Point, reachM = this.turnReachM): number {
    return smoothStep(lengthOf(point.x - this.antenna.x, point.y - this.antenna.y), reachM, FULL_SHARE * reachM);
  }
}
