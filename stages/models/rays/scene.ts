import { CellIndex } from './cell-index.js';
import {
  boxAbout,
  boxAround,
  boxOf,
  covers,
  distanceM,
  lengthOf,
  type Box,
  type Footprint,
  type Point,
} from './plan.js';
import { wallsOf, type Wall } from './wall.js';

/** Walls nearer than this to a neighbour are shared with it. Rays are tested for obstacles from this far out too. */
export const STAND_OFF_M = 0.13;
const PROBES = [0.13, 0.5, 0.87];

/** A box is grown by this, so that rounding never hides a wall that touches its side. */
const SLACK_M = 1e-6;
const BOX_NUMBERS = 5;

interface Building {
  walls: Wall[];
  /** Both ends of each wall, x, y, x, y, side by side for the hot loop. */
  ends: number[];
}

/**
 * Buildings on flat ground, indexed. A building gets its walls when a query first meets it, so a large town costs
 * little more than a small one. What is worked out about a wall depends on the buildings alone.
 */
export class Scene {
  readonly footprints: readonly Footprint[];
  readonly bounds: Box;
  readonly wallCount: number;
  /** `findWallsAcross` writes its walls at the start of this array. Later entries are stale. */
  readonly found: Wall[] = [];
  readonly #index: CellIndex;
  /** For each building: the middle of its box, half its width and depth, and its height. Most queries end here. */
  readonly #boxes: Float64Array;
  readonly #buildings: (Building | undefined)[];

  constructor(footprints: readonly Footprint[]) {
    const boxes = footprints.map(({ rings }) => boxOf(rings));
    this.footprints = footprints;
    this.bounds = boxes.reduce(boxAround, boxOf([]));
    this.wallCount = footprints.reduce((sum, { rings }) => rings.reduce((all, ring) => all + ring.length / 2, sum), 0);
    this.#buildings = footprints.map(() => undefined);
    const numbers = (this.#boxes = new Float64Array(BOX_NUMBERS * boxes.length));
    boxes.forEach(({ west, south, east, north }, index) => {
      const at = BOX_NUMBERS * index;
      numbers[at] = (west + east) / 2;
      numbers[at + 1] = (south + north) / 2;
      numbers[at + 2] = (east - west) / 2 + SLACK_M;
      numbers[at + 3] = (north - south) / 2 + SLACK_M;
      numbers[at + 4] = footprints[index]!.heightM;
    });
    this.#index = new CellIndex(
      this.bounds,
      footprints.length,
      (index) => boxes[index]!,
      (index) => footprints[index]!.heightM,
    );
  }

  wallsOf(footprint: number): Wall[] {
    return this.#building(footprint).walls;
  }

  /** Every footprint that touches the box, and perhaps some near it. */
  footprintsWithin(box: Box): Footprint[] {
    return Array.from(this.#index.found.subarray(0, this.#index.within(box)), (index) => this.footprints[index]!);
  }

  /** The height of the roof over a point; 0 in the open. */
  roofM(point: Point): number {
    let roofM = 0;
    for (let i = this.#index.within(boxAbout(point, 0)) - 1; i >= 0; i--) {
      const index = this.#index.found[i]!;
      if (!this.#mayBeWithin(index, point.x, point.y, 0)) continue;
      const footprint = this.footprints[index]!;
      if (footprint.heightM > roofM && covers(footprint, point)) roofM = footprint.heightM;
    }
    return roofM;
  }

  /** The height up to which a neighbour covers the whole of a wall. */
  floorM(wall: Wall): number {
    if (wall.knownFloorM < 0) {
      wall.knownFloorM = PROBES.reduce(
        (leastM, share) => leastM && Math.min(leastM, this.roofM(wall.pointAt(share * wall.lengthM, STAND_OFF_M))),
        Infinity,
      );
    }
    return wall.knownFloorM;
  }

  wallsWithin(point: Point, radiusM: number): Wall[] {
    const walls: Wall[] = [];
    for (let i = this.#index.within(boxAbout(point, radiusM)) - 1; i >= 0; i--) {
      const index = this.#index.found[i]!;
      if (!this.#mayBeWithin(index, point.x, point.y, radiusM)) continue;
      for (const wall of this.wallsOf(index)) if (wall.distanceM(point) <= radiusM) walls.push(wall);
    }
    return walls;
  }

  /**
   * Finds the walls that cross a segment between two shares of its length, and rise above a line from `fromM` to
   * `toM`; and perhaps a few more that cross its line. They are roughly in order. It gives their count.
   */
  findWallsAcross(from: Point, to: Point, fromM = 0, toM = 0, start = 0, end = 1): number {
    const { x, y } = from;
    const lengthM = lengthOf(to.x - x, to.y - y);
    const alongX = (to.x - x) / lengthM;
    const alongY = (to.y - y) / lengthM;
    const slope = (toM - fromM) / lengthM;
    const boxes = this.#boxes;
    let count = 0;
    for (let i = 0, near = this.#index.along(from, to, fromM, toM, start, end); i < near; i++) {
      const index = this.#index.found[i]!;
      const at = BOX_NUMBERS * index;
      const dx = boxes[at]! - x;
      const dy = boxes[at + 1]! - y;
      const halfAcrossM = boxes[at + 2]! * Math.abs(alongY) + boxes[at + 3]! * Math.abs(alongX);
      if (Math.abs(dy * alongX - dx * alongY) > halfAcrossM) continue;
      const halfAlongM = boxes[at + 2]! * Math.abs(alongX) + boxes[at + 3]! * Math.abs(alongY);
      if (boxes[at + 4]! < fromM + slope * (dx * alongX + dy * alongY) - Math.abs(slope) * halfAlongM) continue;
      const { walls, ends } = this.#building(index);
      for (let k = 0; k < ends.length; k += 4) {
        const startsLeft = (ends[k + 1]! - y) * alongX - (ends[k]! - x) * alongY > 0;
        const endsLeft = (ends[k + 3]! - y) * alongX - (ends[k + 2]! - x) * alongY > 0;
        if (startsLeft !== endsLeft) this.found[count++] = walls[k >> 2]!;
      }
    }
    return count;
  }

  /** How far one can go from `from` towards `to` before meeting a wall; Infinity if all the way. */
  freeRunM(from: Point, to: Point): number {
    let first = Infinity;
    for (let i = this.findWallsAcross(from, to) - 1; i >= 0; i--) {
      const wall = this.found[i]!;
      const share = wall.frontM(from) / (wall.frontM(from) - wall.frontM(to));
      if (share >= 0 && share <= 1 && share < first) first = share;
    }
    return first === Infinity ? first : first * distanceM(from, to);
  }

  #mayBeWithin(index: number, x: number, y: number, radiusM: number): boolean {
    const boxes = this.#boxes;
    const at = BOX_NUMBERS * index;
    const dx = Math.abs(x - boxes[at]!) - boxes[at + 2]!;
    const dy = Math.abs(y - boxes[at + 1]!) - boxes[at + 3]!;
    return dx > 0 && dy > 0 ? lengthOf(dx, dy) <= radiusM : dx <= radiusM && dy <= radiusM;
  }

  #building(index: number): Building {
    return (this.#buildings[index] ??= buildingOf(this.footprints[index]!));
  }
}

function buildingOf(footprint: Footprint): Building {
  const walls = wallsOf(footprint);
  const ends: number[] = [];
  for (const { x, y, next } of walls) ends.push(x, y, next.x, next.y);
  return { walls, ends };
}
