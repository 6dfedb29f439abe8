import { between, distanceM, type Point } from './plan.js';
import type { Profile } from './profile.js';
import type { Turn } from './routes.js';

export interface RayVertex extends Point {
  heightM: number;
  kind: 'antenna' | 'wall' | 'corner' | 'roof' | 'ground';
}

/** One ray, for drawing. */
export interface Ray {
  vertices: RayVertex[];
  /** Its own path loss. */
  lossDb: number;
}

/** Folds a ray's shape back along its route, and its images back above the ground. */
export function foldRay(source: Point, turns: readonly Turn[], observer: Point, shape: Profile): RayVertex[] {
  const route = [source, ...turns, observer];
  const routeAtM = [0];
  for (let i = 1; i < route.length; i++) routeAtM.push(routeAtM[i - 1]! + distanceM(route[i - 1]!, route[i]!));

  const stops: [number, RayVertex['kind']][] = turns.map(({ wedge }, i) => [
    routeAtM[i + 1]!,
    wedge ? 'corner' : 'wall',
  ]);
  for (let i = 0; i < shape.count; i++) {
    stops.push([shape.atM[i]!, i === 0 || i === shape.count - 1 ? 'antenna' : 'roof']);
    const isBounce = i > 0 && shape.topM[i]! * shape.topM[i - 1]! < 0;
    if (isBounce) stops.push([shape.atM[i]! - shape.topM[i]! / shape.slopeOf(i), 'ground']);
  }
  return stops
    .sort(([a], [b]) => a - b)
    .map(([atM, kind]) => {
      const leg = Math.min(
        turns.length,
        routeAtM.findLastIndex((startM) => startM <= atM),
      );
      const share = (atM - routeAtM[leg]!) / (routeAtM[leg + 1]! - routeAtM[leg]! || 1);
      const heightM = Math.abs(shape.heightOn(shape.spanAt(atM), atM));
      return { ...between(route[leg]!, route[leg + 1]!, share), heightM, kind };
    });
}
