import type { Fading } from '../fading.js';
import type { Sampler } from './generator.js';
import { gammaSampler, lognormalSampler } from './samplers.js';

/** Draws the power gain. */
export function fadingSampler(fading: Fading): Sampler {
  switch (fading.kind) {
    case 'none':
      return (_random, batch) => void batch.fill(1);
    case 'nakagami':
      return gammaSampler(fading.m);
    case 'lognormal':
      return lognormalSampler(fading.logMean, fading.logSd);
  }
}
