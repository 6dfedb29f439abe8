import { logFromDb } from '../decibels.js';
import { BATCH, Kernel } from '../kernel/kernel.js';
import type { Random } from '../random/generator.js';
import { sampleNormal } from '../random/ziggurat.js';

/** Lognormal power gains with a median of 1. */
export function drawShadowing(random: Random, count: number, sdDb: number): Float32Array {
  const normals = new Float64Array(count);
  sampleNormal(random, normals);
  const gains = new Float32Array(count);
  Kernel.run((kernel) => {
    const buffer = kernel.buffer();
    for (let first = 0; first < count; first += BATCH) {
      const size = Math.min(BATCH, count - first);
      kernel.view(buffer).set(normals.subarray(first, first + size));
      kernel.passes.exp2(buffer, buffer, size, logFromDb(sdDb) / Math.LN2, 0);
      gains.set(kernel.view(buffer, size), first);
    }
  });
  return gains;
}
