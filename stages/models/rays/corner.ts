import { radians } from '../angles.js';
import type { LegEnd } from './legs.js';
import { between, type Point } from './plan.js';
import { STAND_OFF_M, type Scene } from './scene.js';
import type { Wall } from './wall.js';

/** A flatter bend diffracts too little to trace. */
const LEAST_TURN_RAD = radians(11);
/** An end wall shorter than this is one edge, as that of a thin screen. */
const THIN_M = 1.1;

/** A vertical edge that juts into the air. */
export interface Corner extends Point {
  /** The air spans nπ, clockwise from `face`. */
  n: number;
  face: Wall;
  /** The edge is exposed between these heights. Below `floorM` a neighbouring building covers it. */
  floorM: number;
  topM: number;
  /** A point just outside the edge, from which legs are tested for obstacles. */
  standOff: LegEnd;
}

function turnRad({ previous, alongX, alongY }: Wall): number {
  return Math.atan2(
    previous.alongX * alongY - previous.alongY * alongX,
    previous.alongX * alongX + previous.alongY * alongY,
  );
}

function isThinEnd(wall: Wall): boolean {
  const isBetweenLonger = wall.previous.lengthM >= THIN_M && wall.next.lengthM >= THIN_M;
  return wall.lengthM < THIN_M && isBetweenLonger && turnRad(wall) > 0 && turnRad(wall.next) > 0;
}

/** The corner at the start of a wall, if there is one. */
export function cornerOf(scene: Scene, wall: Wall): Corner | undefined {
  if (isThinEnd(wall.previous)) return undefined;
  const isThin = isThinEnd(wall);
  const [before, face] = [wall.previous, isThin ? wall.next : wall];
  const turn = Math.min(Math.PI, turnRad(wall) + (isThin ? turnRad(face) : 0));
  if (turn < LEAST_TURN_RAD) return undefined;

  const insetM = 2 * STAND_OFF_M;
  const floorM = Math.max(
    scene.roofM(face.pointAt(insetM, STAND_OFF_M)),
    scene.roofM(before.pointAt(before.lengthM - insetM, STAND_OFF_M)),
  );
  if (floorM >= wall.topM) return undefined;
  const { x, y } = between(wall, face, 0.5);
  const [outX, outY] = [before.alongX - face.alongX, before.alongY - face.alongY];
  const scale = (STAND_OFF_M + (isThin ? wall.lengthM : 0)) / Math.hypot(outX, outY);
  const standOff = { x: x + scale * outX, y: y + scale * outY, isTurn: true };
  return { x, y, n: 1 + turn / Math.PI, face, floorM, topM: wall.topM, standOff };
}

/** The direction of a point from the corner, from 0 along `face` round through the air. */
export function angleRad({ x, y, face }: Corner, point: Point): number {
  const dx = point.x - x;
  const dy = point.y - y;
  const angle = Math.atan2(dx * face.alongY - dy * face.alongX, dx * face.alongX + dy * face.alongY);
  return angle < 0 ? angle + 2 * Math.PI : angle;
}
