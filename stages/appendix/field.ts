import type { ValuesOf } from '../../pipeline/index.js';
import type { Network } from '../models/interference/network.js';
import { sampleLogInterference } from '../models/interference/simulate.js';
import { drawnRadius } from '../models/interference/truncation.js';
import { streamSeed } from '../models/random/generator.js';
import type config from './appendix.config.js';

export const fieldParams = ['trials', 'seed', 'density', 'alpha'] as const;

/** The whole plane, with no fading. */
export function fieldOf(density: number, alpha: number): Network {
  return { dim: 2, density, r1: 0, r2: Infinity, alpha, fading: { kind: 'none' } };
}

/** The interference in each trial. */
export function sampleField(
  { trials, seed, density }: Pick<ValuesOf<typeof config>, (typeof fieldParams)[number]>,
  alpha: number,
): Float64Array {
  const field = fieldOf(density, alpha);
  const ensemble = { ...field, r2: drawnRadius(field), farField: true, seed: streamSeed(seed, 'field', alpha), trials };
  return sampleLogInterference(ensemble, [field])[0]!.map(Math.exp);
}
