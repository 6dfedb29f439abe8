// The ways from one antenna to another in plan. Every rule here treats the two ends alike.
import { radians } from '../angles.js';
import { BLEND_M, clamp01, mirroredShare } from './blend.js';
import { angleRad, type Corner } from './corner.js';
import type { LegEnd } from './legs.js';
import { distanceM, type Point } from './plan.js';
import { STAND_OFF_M, type Scene } from './scene.js';
import type { Wall } from './wall.js';

/** A corner's ray fades out as it comes this close to running along a face. */
const GRAZING_RAD = radians(1);

/** A reflection from a wall, or a diffraction at a corner. */
export interface Turn extends Point {
  standOff: LegEnd;
  floorM: number;
  topM: number;
  /** Under 1 near the limits of the wall or wedge. */
  share: number;
  /** Of a reflection: the cosine of incidence in plan. */
  cosine: number;
  wedge: { corner: Corner; sourceRad: number; observerRad: number } | undefined;
}

/** A wall that faces an antenna, with the antenna's image in it. */
export interface Mirror extends Point {
  wall: Wall;
  frontM: number;
  alongM: number;
}

export function mirrorsFor(antenna: Point, walls: readonly Wall[]): Mirror[] {
  const mirrors: Mirror[] = [];
  for (const wall of walls) {
    const frontM = wall.frontM(antenna);
    if (frontM <= 0) continue;
    const alongM = wall.alongM(antenna);
    const { x, y } = wall.pointAt(alongM, -frontM);
    mirrors.push({ x, y, wall, frontM, alongM });
  }
  return mirrors;
}

/** Whether the ray between two points, each given by its place before a wall, meets the wall or its fringe. */
function passes(lengthM: number, frontM: number, alongM: number, targetFrontM: number, targetAlongM: number): boolean {
  const depthM = frontM + targetFrontM;
  const sidewaysM = targetAlongM - alongM;
  const scaledHit = alongM * depthM + sidewaysM * frontM;
  const scaledFringe = BLEND_M * (depthM + Math.abs(sidewaysM));
  return Math.abs(2 * scaledHit - lengthM * depthM) < lengthM * depthM + 2 * scaledFringe && targetFrontM > 0;
}

function mayReflect({ wall, frontM, alongM }: Mirror, target: Point): boolean {
  return passes(wall.lengthM, frontM, alongM, wall.frontM(target), wall.alongM(target));
}

/** Where the ray from a mirror's antenna to `target` is reflected, if it is. */
export function reflection(scene: Scene, mirror: Mirror, target: Point): Turn | undefined {
  if (!mayReflect(mirror, target)) return undefined;
  const { wall, frontM, alongM } = mirror;
  const depthM = frontM + wall.frontM(target);
  const hitM = alongM + ((wall.alongM(target) - alongM) * frontM) / depthM;
  const cosine = Math.min(1, depthM / distanceM(mirror, target));
  // At grazing the fringe reaches far past the wall's end, where an antenna can step through the wall's plane.
  const clearM = Math.max(Math.min(frontM, depthM - frontM), Math.min(hitM, wall.lengthM - hitM) * cosine);
  const share =
    clamp01(clearM / BLEND_M) * (mirroredShare(hitM * cosine) - mirroredShare((hitM - wall.lengthM) * cosine));
  if (share <= 0) return undefined;
  const { x, y } = wall.pointAt(hitM);
  const outside = wall.pointAt(hitM, STAND_OFF_M);
  const standOff = { x: outside.x, y: outside.y, isTurn: true };
  return { x, y, standOff, floorM: scene.floorM(wall), topM: wall.topM, share, cosine, wedge: undefined };
}

/** Every route off one of `firsts`, which mirror the source, and then one of `seconds`, which mirror the observer. */
export function doubleReflections(scene: Scene, firsts: readonly Mirror[], seconds: readonly Mirror[]): Turn[][] {
  const routes: Turn[][] = [];
  // The inner loop runs for every pair of walls, so it reads plain arrays.
  const xs = Float64Array.from(seconds.map(({ x }) => x));
  const ys = Float64Array.from(seconds.map(({ y }) => y));
  for (const first of firsts) {
    const { frontM, alongM } = first;
    const { x, y, alongX, alongY, lengthM } = first.wall;
    for (let i = 0; i < xs.length; i++) {
      const dx = xs[i]! - x;
      const dy = ys[i]! - y;
      if (!passes(lengthM, frontM, alongM, dx * alongY - dy * alongX, dx * alongX + dy * alongY)) continue;
      const second = seconds[i]!;
      if (!mayReflect(second, first)) continue;
      const [one, two] = [reflection(scene, first, second), reflection(scene, second, first)];
      if (!one || !two) continue;
      const middleM = distanceM(first, second) - distanceM(first, one) - distanceM(second, two);
      one.share *= clamp01(middleM / BLEND_M);
      if (one.share > 0) routes.push([one, two]);
    }
  }
  return routes;
}

export function diffraction(corner: Corner, source: Point, observer: Point): Turn | undefined {
  const sourceRad = angleRad(corner, source);
  const observerRad = angleRad(corner, observer);
  const offFaces = (angle: number): number => clamp01(Math.min(angle, corner.n * Math.PI - angle) / GRAZING_RAD);
  const share = offFaces(sourceRad) * offFaces(observerRad);
  if (share === 0) return undefined;
  const { x, y, standOff, floorM, topM } = corner;
  return { x, y, standOff, floorM, topM, share, cosine: 0, wedge: { corner, sourceRad, observerRad } };
}
