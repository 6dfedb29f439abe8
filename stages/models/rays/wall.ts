import { distanceM, pointsOf, signedAreaM2, type Footprint, type Point } from './plan.js';

/** A vertical face. It runs from (x, y) to the start of `next`, with the air on its right. */
export class Wall implements Point {
  // Without `declare` each field would start as undefined, and V8 would no longer treat it as a number.
  declare readonly x: number;
  declare readonly y: number;
  declare readonly lengthM: number;
  /** The unit vector along it. The outward normal is (alongY, -alongX). */
  declare readonly alongX: number;
  declare readonly alongY: number;
  declare readonly topM: number;
  /** Where `Scene.floorM` keeps its answer. */
  knownFloorM = -Infinity;
  next: Wall = this;
  previous: Wall = this;

  constructor(from: Point, to: Point, topM: number) {
    this.x = from.x;
    this.y = from.y;
    this.lengthM = distanceM(from, to);
    this.alongX = (to.x - from.x) / this.lengthM;
    this.alongY = (to.y - from.y) / this.lengthM;
    this.topM = topM;
  }

  /** How far a point is in front of its plane. */
  frontM(point: Point): number {
    return (point.x - this.x) * this.alongY - (point.y - this.y) * this.alongX;
  }

  /** How far a point is along it. */
  alongM(point: Point): number {
    return (point.x - this.x) * this.alongX + (point.y - this.y) * this.alongY;
  }

  pointAt(alongM: number, frontM = 0): Point {
    return {
      x: this.x + alongM * this.alongX + frontM * this.alongY,
      y: this.y + alongM * this.alongY - frontM * this.alongX,
    };
  }

  distanceM(point: Point): number {
    const alongM = this.alongM(point);
    return Math.sqrt(this.frontM(point) ** 2 + Math.max(0, -alongM, alongM - this.lengthM) ** 2);
  }
}

export function wallsOf({ rings, heightM }: Footprint): Wall[] {
  return rings.flatMap((ring, index) => {
    const points = pointsOf(ring).filter((point, i, all) => distanceM(point, all.at(i - 1)!) > 0);
    if (signedAreaM2(ring) > 0 !== (index === 0)) points.reverse();
    const walls = points.map((point, i) => new Wall(point, points[(i + 1) % points.length]!, heightM));
    walls.forEach((wall, i) => {
      wall.previous = walls.at(i - 1)!;
      wall.previous.next = wall;
    });
    return walls;
  });
}
