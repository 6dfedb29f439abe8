import { drawPoints, thin } from '../models/point-process.js';
import type { Random } from '../models/random/generator.js';

export const processParams = ['seed', 'density', 'added_density', 'keep'] as const;
export const OPERATIONS = ['original', 'thinned', 'superposed'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** Points are counted in a square of this side about the origin. */
export const WINDOW_SIDE = 2;

type Setup = Record<(typeof processParams)[number], number>;

/** One realisation in a square about the origin, before and after each operation. */
export function drawProcesses(random: Random, setup: Setup, side: number): Record<Operation, number[][]> {
  const draw = (density: number): number[][] =>
    drawPoints(random, { dim: 2, r1: 0, r2: side / Math.SQRT2, density }).filter((point) =>
      point.every((coordinate) => Math.abs(coordinate) < side / 2),
    );
  const original = draw(setup.density);
  return {
    original,
    thinned: thin(random, original, setup.keep),
    superposed: [...original, ...draw(setup.added_density)],
  };
}
