import type { Random } from './random/generator.js';
import { poisson } from './random/samplers.js';
import { normal } from './random/ziggurat.js';

/** The region r1 < r < r2 about the origin, in 1, 2 or 3 dimensions. */
export interface Shell {
  dim: number;
  r1: number;
  r2: number;
}

/** A homogeneous Poisson process in a shell. */
export interface PoissonProcess extends Shell {
  /** Points per unit length, area or volume. */
  density: number;
}

/** c_d of (1.9). */
export function unitBallVolume(dim: number): number {
  return dim === 1 ? 2 : dim === 2 ? Math.PI : (4 * Math.PI) / 3;
}

export function meanCount({ dim, r1, r2, density }: PoissonProcess): number {
  return density === 0 ? 0 : density * unitBallVolume(dim) * (r2 ** dim - r1 ** dim);
}

/** The radius of the ball that holds `count` points on average. */
export function radiusHolding(count: number, dim: number, density: number): number {
  return (count / (density * unitBallVolume(dim))) ** (1 / dim);
}

/** Points at the given distances from the origin, in uniformly random directions. */
export function scatterAround(random: Random, dim: number, radii: Iterable<number>): number[][] {
  return [...radii].map((radius) => {
    const direction: number[] = [];
    for (let axis = 0; axis < dim; axis++) direction.push(normal(random));
    const scale = radius / Math.hypot(...direction);
    return direction.map((coordinate) => coordinate * scale);
  });
}

/** One realisation, as coordinates. */
export function drawPoints(random: Random, process: PoissonProcess): number[][] {
  const { dim, r1, r2 } = process;
  const radius = (): number => (r1 ** dim + random.uniform() * (r2 ** dim - r1 ** dim)) ** (1 / dim);
  return scatterAround(random, dim, Array.from({ length: poisson(random, meanCount(process)) }, radius));
}

/** Keeps each point with probability `keep`, (1.2). What remains is Poisson with the density scaled by `keep`. */
export function thin<Point>(random: Random, points: readonly Point[], keep: number): Point[] {
  return points.filter(() => random.uniform() < keep);
}

/** Writes the distances from one point to the others within `reach` to `out`, and gives their number. */
function gapsWithin(
  xs: Float64Array,
  ys: Float64Array,
  zs: Float64Array,
  centre: number,
  reach: number,
  out: Float64Array,
): number {
  let found = 0;
  for (let other = 0; other < xs.length; other++) {
    const dx = xs[other]! - xs[centre]!;
    const dy = ys[other]! - ys[centre]!;
    const dz = zs[other]! - zs[centre]!;
    const squared = dx * dx + dy * dy + dz * dz;
    if (squared <= reach * reach && other !== centre) out[found++] = Math.sqrt(squared);
  }
  return found;
}

/**
 * Ripley's K at each of `distances`: the number of other points that near to a point, over the density.
 * Only points at least the largest distance inside the ball are centres, so its edge hides no neighbour.
 * For a Poisson process in a ball its mean is c_d t^d.
 */
export function ripleyK(points: readonly number[][], ball: PoissonProcess, distances: readonly number[]): number[] {
  const reach = Math.max(...distances);
  const core = { ...ball, r2: ball.r2 - reach };
  const [xs, ys, zs] = [0, 1, 2].map((axis) => Float64Array.from(points.map((point) => point[axis] ?? 0)));
  const pairs = distances.map(() => 0);
  const near = new Float64Array(points.length);
  points.forEach((point, centre) => {
    if (Math.hypot(...point) >= core.r2) return;
    const found = gapsWithin(xs!, ys!, zs!, centre, reach, near);
    for (let index = 0; index < pairs.length; index++) {
      for (let i = 0; i < found; i++) pairs[index]! += +(near[i]! <= distances[index]!);
    }
  });
  return pairs.map((count) => count / (meanCount(core) * ball.density));
}
