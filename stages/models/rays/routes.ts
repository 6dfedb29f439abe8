// The ways from one antenna to another in plan. Every rule here treats the two ends alike.
import { radians } from '../angles.js';
import { BLEND_M, clamp01, mirroredShare } from './blend.js';
import { angleRad, type Corner } from './corner.js';
import type { LegEnd } from './legs.js';
import { distanceM, lengthOf, type Point } from './plan.js';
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
export function passes(
  lengthM: number,
  frontM: number,
  alongM: number,
  targetFrontM: number,
  targetAlongM: number,
  fringeM: number,
): boolean {
  const depthM = frontM + targetFrontM;
  const sidewaysM = targetAlongM - alongM;
  const scaledHit = alongM * depthM + sidewaysM * frontM;
  const scaledFringe = fringeM * (depthM + Math.abs(sidewaysM));
  return Math.abs(2 * scaledHit - lengthM * depthM) < lengthM * depthM + 2 * scaledFringe;
}

function mayReflect({ wall, frontM, alongM }: Mirror, target: Point): boolean {
  const targetFrontM = wall.frontM(target);
  return targetFrontM > 0 && passes(wall.lengthM, frontM, alongM, targetFrontM, wall.alongM(target), BLEND_M);
}

/** Where the ray from a mirror's antenna to `target` is reflected, if it is. */
export function reflection(scene: Scene, mirror: Mirror, target: Point): Turn | undefined {
  if (!mayReflect(mirror, target)) return undefined;
  const { wall, frontM, alongM } = mirror;
  const depthM = frontM + wall.frontM(target);
  const hitM = alongM + ((wall.alongM(target) - alongM) * frontM) / depthM;
  const cosine = Math.min(1, depthM / lengthOf(target.x - mirror.x, target.y - mirror.y));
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

/** The route off `first`, which mirrors the source, and then `second`, which mirrors the observer; if there is one. */
export function doubleReflection(scene: Scene, first: Mirror, second: Mirror): Turn[] | undefined {
  if (!mayReflect(second, first)) return undefined;
  const one = reflection(scene, first, second);
  const two = one && reflection(scene, second, first);
  if (!one || !two) return undefined;
  const middleM = distanceM(first, second) - distanceM(first, one) - distanceM(second, two);
  one.share *= clamp01(middleM / BLEND_M);
  return one.share > 0 ? [one, two] : undefined;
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
