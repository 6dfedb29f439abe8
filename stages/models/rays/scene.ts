import { CellIndex } from './cell-index.js';
import { boxAbout, boxOf, covers, type Box, type Footprint, type Point } from './plan.js';
import { wallsOf, type Wall } from './wall.js';

/** Walls nearer than this to a neighbour are shared with it. Rays are tested for obstacles from this far out too. */
export const STAND_OFF_M = 0.13;
const PROBES = [0.13, 0.5, 0.87];

/** Buildings on flat ground, indexed. What it works out about a wall depends on the buildings alone. */
export class Scene {
  readonly footprints: readonly Footprint[];
  readonly bounds: Box;
  readonly walls: readonly Wall[];
  readonly wallIndex: CellIndex;
  readonly #footprintIndex: CellIndex;
  readonly #floorsM = new Map<Wall, number>();

  constructor(footprints: readonly Footprint[]) {
    this.footprints = footprints;
    this.bounds = boxOf(footprints.flatMap(({ rings }) => rings));
    const walls = (this.walls = footprints.flatMap(wallsOf));
    const wallBox = (index: number): Box => {
      const { x, y, next } = walls[index]!;
      return {
        west: Math.min(x, next.x),
        south: Math.min(y, next.y),
        east: Math.max(x, next.x),
        north: Math.max(y, next.y),
      };
    };
    this.wallIndex = new CellIndex(this.bounds, walls.length, wallBox, (index) => walls[index]!.topM);
    this.#footprintIndex = new CellIndex(
      this.bounds,
      footprints.length,
      (index) => boxOf(footprints[index]!.rings),
      (index) => footprints[index]!.heightM,
    );
  }

  /** The height of the roof over a point; 0 in the open. */
  roofM(point: Point): number {
    let roofM = 0;
    for (let i = this.#footprintIndex.within(boxAbout(point, 0)) - 1; i >= 0; i--) {
      const footprint = this.footprints[this.#footprintIndex.found[i]!]!;
      if (footprint.heightM > roofM && covers(footprint, point)) roofM = footprint.heightM;
    }
    return roofM;
  }

  /** The height up to which a neighbour covers the whole of a wall. */
  floorM(wall: Wall): number {
    let floorM = this.#floorsM.get(wall);
    if (floorM === undefined) {
      floorM = Math.min(...PROBES.map((share) => this.roofM(wall.pointAt(share * wall.lengthM, STAND_OFF_M))));
      this.#floorsM.set(wall, floorM);
    }
    return floorM;
  }

  wallsWithin(point: Point, radiusM: number): Wall[] {
    const walls: Wall[] = [];
    for (let i = this.wallIndex.within(boxAbout(point, radiusM)) - 1; i >= 0; i--) {
      const wall = this.walls[this.wallIndex.found[i]!]!;
      if (wall.distanceM(point) <= radiusM) walls.push(wall);
    }
    return walls;
  }

  /** How far one can go from `from` towards `to` before meeting a wall; Infinity if all the way. */
  freeRunM(from: Point, to: Point): number {
    let first = Infinity;
    for (let i = this.wallIndex.along(from, to) - 1; i >= 0; i--) {
      const wall = this.walls[this.wallIndex.found[i]!]!;
      const share = wall.frontM(from) / (wall.frontM(from) - wall.frontM(to));
      if (!(share >= 0 && share <= 1 && share < first)) continue;
      const alongM = wall.alongM(from) + share * (wall.alongM(to) - wall.alongM(from));
      if (alongM >= -1e-6 && alongM <= wall.lengthM + 1e-6) first = share;
    }
    return first * Math.hypot(to.x - from.x, to.y - from.y);
  }
}
