// The roof edges that a straight leg passes in plan.
import { BLEND_M, clamp01, stoppedShare } from './blend.js';
import { lengthOf, type Point } from './plan.js';
import type { Scene } from './scene.js';
import type { Wall } from './wall.js';

/** An edge hides what lies behind it once it rises this far above the line of sight. */
export const HIDING_M = 1;
/** These two affect only the speed of `edgesUnder`, not the field. */
const LAST_STRETCH_M = 60.37;
const TANGENT_AT_M = 200;

export interface Edge {
  /** From 0 at the start of the leg to 1 at its end. */
  at: number;
  topM: number;
  /** Under 1 where the leg only clips the building. */
  weight: number;
}

export interface LegEnd extends Point {
  /** True on a wall or a corner, false at an antenna. Roof edges fade out close to a turn. */
  isTurn: boolean;
}

/** The rays that leave one height, and end no lower than `lowestM` and no more than `beyondM` past the leg. */
export interface Descent {
  fromM: number;
  lowestM: number;
  beyondM: number;
  wavelengthM: number;
}

/** How well a point at `fromM` at the start of a leg and one at `toM` at its end see each other: 0 to 1. */
export function sightAlong(edges: readonly Edge[], fromM: number, toM: number): number {
  let hidden = 0;
  for (const { at, topM, weight } of edges) {
    hidden = Math.max(hidden, weight * clamp01((topM - fromM - at * (toM - fromM)) / HIDING_M));
  }
  return 1 - hidden;
}

export class LegFinder {
  readonly #scene: Scene;
  #from: LegEnd = { x: 0, y: 0, isTurn: false };
  #to = this.#from;
  #lengthM = 0;
  #alongX = 0;
  #alongY = 0;
  #lastObstacle: Wall | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** The roof edges on a leg, nearest first, without those under the line from height `fromM` to `toM`. */
  edges(from: LegEnd, to: LegEnd, fromM = 0, toM = 0): Edge[] {
    this.#aim(from, to);
    return this.#collect(fromM, toM, 0, 1);
  }

  /** Like `edges`, but skips edges too low to affect any ray of the descent. From a high mast, that is most. */
  edgesUnder(from: LegEnd, to: LegEnd, { fromM, lowestM, beyondM, wavelengthM }: Descent): Edge[] {
    this.#aim(from, to);
    const split = Math.max(0, 1 - LAST_STRETCH_M / this.#lengthM);
    const last = this.#collect(0, 0, split, 1);
    // Every ray must clear the last stretch's edges, so none comes in under this line.
    let toM = lowestM;
    for (const { at, topM, weight } of last) if (weight === 1) toM = Math.max(toM, fromM + (topM - fromM) / at);
    // The clearance grows as the root of the way left, and so stays under any tangent of that root.
    const steepness = 1 + ((fromM - lowestM) / this.#lengthM) ** 2;
    const touchM = Math.sqrt((wavelengthM * (TANGENT_AT_M + beyondM)) / 2);
    const marginM = (leftM: number): number => (steepness * (touchM + (wavelengthM * leftM) / (2 * touchM))) / 2;
    const edges = this.#collect(fromM - marginM(this.#lengthM + beyondM), toM - marginM(beyondM), 0, split);
    for (const edge of last) edges.push(edge);
    return edges;
  }

  #collect(fromM: number, toM: number, start: number, end: number): Edge[] {
    const scene = this.#scene;
    const edges: Edge[] = [];
    for (let i = 0, count = scene.findWallsAcross(this.#from, this.#to, fromM, toM, start, end); i < count; i++) {
      const wall = scene.found[i]!;
      const at = this.#crossing(wall);
      if (!(at > start && at <= end && at < 1) || wall.topM <= fromM + at * (toM - fromM)) continue;
      const fade = this.#endFade(at);
      const ahead = this.#depthM(wall, true);
      const behind = this.#depthM(wall, false);
      insert(edges, { at, topM: wall.topM, weight: fade * stoppedShare(Math.min(ahead, behind)) });
      if (ahead < BLEND_M) this.#seal(edges, wall, true, at, fade);
      if (behind < BLEND_M) this.#seal(edges, wall, false, at, fade);
    }
    return edges;
  }

  /** Whether `sightAlong` is surely 0. It is quick, as the wall that hid the last point often hides the next. */
  isHidden(from: LegEnd, to: LegEnd, fromM: number, toM: number): boolean {
    this.#aim(from, to);
    if (this.#lastObstacle && this.#hides(this.#lastObstacle, fromM, toM)) return true;
    for (let i = 0, count = this.#scene.findWallsAcross(from, to, fromM, toM); i < count; i++) {
      const wall = this.#scene.found[i]!;
      if (!this.#hides(wall, fromM, toM)) continue;
      this.#lastObstacle = wall;
      return true;
    }
    return false;
  }

  #hides(wall: Wall, fromM: number, toM: number): boolean {
    const at = this.#crossing(wall);
    if (!(at > 0 && at < 1) || wall.topM < fromM + at * (toM - fromM) + HIDING_M) return false;
    return this.#endFade(at) === 1 && this.#depthM(wall, true) >= BLEND_M && this.#depthM(wall, false) >= BLEND_M;
  }

  #aim(from: LegEnd, to: LegEnd): void {
    this.#from = from;
    this.#to = to;
    this.#lengthM = lengthOf(to.x - from.x, to.y - from.y);
    this.#alongX = (to.x - from.x) / this.#lengthM;
    this.#alongY = (to.y - from.y) / this.#lengthM;
  }

  #leftM(vertex: Wall): number {
    return (vertex.y - this.#from.y) * this.#alongX - (vertex.x - this.#from.x) * this.#alongY;
  }

  /** Where the leg's line meets a wall, as a share of the leg; -1 if it does not. */
  #crossing(wall: Wall): number {
    const startM = this.#leftM(wall);
    const endM = this.#leftM(wall.next);
    if (startM > 0 === endM > 0) return -1;
    const alongM = (wall.lengthM * startM) / (startM - endM);
    const x = wall.x + alongM * wall.alongX - this.#from.x;
    const y = wall.y + alongM * wall.alongY - this.#from.y;
    return (x * this.#alongX + y * this.#alongY) / this.#lengthM;
  }

  #endFade(at: number): number {
    const gap = Math.min(this.#from.isTurn ? at : Infinity, this.#to.isTurn ? 1 - at : Infinity);
    return clamp01((gap * this.#lengthM) / BLEND_M);
  }

  /** How far the outline strays from the line, one way round from a crossed wall, before it crosses back. */
  #depthM(wall: Wall, isForward: boolean): number {
    let vertex = isForward ? wall.next : wall;
    let leftM = this.#leftM(vertex);
    const isLeft = leftM > 0;
    let depthM = 0;
    while (leftM > 0 === isLeft && (depthM = Math.max(depthM, Math.abs(leftM))) < BLEND_M) {
      vertex = isForward ? vertex.next : vertex.previous;
      leftM = this.#leftM(vertex);
    }
    return depthM;
  }

  /** A leg that runs along a shared wall only clips either building, but must not leak between them. */
  #seal(edges: Edge[], crossed: Wall, isForward: boolean, at: number, fade: number): void {
    let wall = crossed;
    let floorM = this.#scene.floorM(wall);
    let exit;
    do {
      wall = isForward ? wall.next : wall.previous;
      floorM = Math.max(floorM, this.#scene.floorM(wall));
    } while ((exit = this.#crossing(wall)) === -1 && wall !== crossed);
    const weight = fade * clamp01((Math.abs(exit - at) * this.#lengthM) / BLEND_M - 1);
    if (floorM > 0) insert(edges, { at, topM: Math.min(floorM, crossed.topM), weight });
  }
}

function insert(edges: Edge[], edge: Edge): void {
  if (edge.weight === 0) return;
  let index = edges.length;
  for (; index > 0 && edges[index - 1]!.at > edge.at; index--) edges[index] = edges[index - 1]!;
  edges[index] = edge;
}
