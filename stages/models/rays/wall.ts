import { lengthOf, pointsOf, signedAreaM2, type Footprint, type Point } from './plan.js';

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
    this.lengthM = lengthOf(to.x - from.x, to.y - from.y);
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
    return lengthOf(this.frontM(point), alongM < 0 ? alongM : alongM > this.lengthM ? alongM - this.lengthM : 0);
  }
}

export function wallsOf({ rings, heightM }: Footprint): Wall[] {
  const walls: Wall[] = [];
  rings.forEach((ring, index) => {
    const points = pointsOf(ring).filter(({ x, y }, i, all) => x !== all.at(i - 1)!.x || y !== all.at(i - 1)!.y);
    if (signedAreaM2(ring) > 0 !== (index === 0)) points.reverse();
    const first = walls.length;
    for (let i = 0; i < points.length; i++) walls.push(new Wall(points[i]!, points[(i + 1) % points.length]!, heightM));
    for (let i = first; i < walls.length; i++) {
      const wall = walls[i]!;
      wall.previous = walls[i > first ? i - 1 : walls.length - 1]!;
      wall.previous.next = wall;
    }
  });
  return walls;
}
