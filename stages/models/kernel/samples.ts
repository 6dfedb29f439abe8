// The kernel's draws as arrays, for a simulation that is written outside it.
import type { Fading } from '../fading.js';
import type { Random } from '../random/generator.js';
import { poisson } from '../random/samplers.js';
import { requireCount, requireFading, requireRange } from '../range.js';
import { Draws } from './draws.js';
import { BATCH, Kernel } from './kernel.js';
import type { Address } from './passes.js';

function drawn(random: Random, count: number, fill: (draws: Draws, out: Address, count: number) => void): Float64Array {
  requireCount('sampler', 'count', count);
  const values = new Float64Array(count);
  Kernel.run((kernel) => {
    const [draws, out] = [new Draws(kernel, random), kernel.buffer()];
    for (let start = 0; start < count; start += BATCH) {
      const size = Math.min(BATCH, count - start);
      fill(draws, out, size);
      values.set(kernel.view(out).subarray(0, size), start);
    }
  });
  return values;
}

/** On (0, 1]. */
export function sampleUniform(random: Random, count: number): Float64Array {
  return drawn(random, count, (draws, out, size) => draws.uniform(out, size));
}

/** With mean 0 and variance 1. */
export function sampleNormal(random: Random, count: number): Float64Array {
  return drawn(random, count, (draws, out, size) => draws.normal(out, size));
}

/** Power gains. */
export function sampleFading(random: Random, count: number, fading: Fading): Float64Array {
  requireFading('sampler', 'fading', fading);
  return drawn(random, count, (draws, out, size) => draws.fading(out, size, fading));
}

export function samplePoisson(random: Random, count: number, mean: number): Float64Array {
  requireCount('sampler', 'count', count);
  requireRange('sampler', 'mean', mean, mean >= 0, '>= 0');
  return new Float64Array(count).map(() => poisson(random, mean));
}
