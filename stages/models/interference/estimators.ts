import { estimateMean, momentsOf, type Estimate, type Moments } from '../monte-carlo.js';

export function mgfMoments(samples: Float64Array, s: number): Moments {
  return momentsOf(samples.length, (trial) => (s === 0 ? 1 : Math.exp(-s * samples[trial]!)));
}

/** The share of the samples in (low, high]. */
export function cdfMoments(samples: Float64Array, low: number, high: number): Moments {
  return momentsOf(samples.length, (trial) => Number(samples[trial]! > low && samples[trial]! <= high));
}

/** In a sparse network the spread comes from the rare interferer at the inner edge, which a sample may have missed. */
export function estimateMgf(moments: Moments, s: number, { r1, alpha }: { r1: number; alpha: number }): Estimate {
  const jump = s === 0 ? 0 : -moments.mean * Math.expm1(-s * r1 ** -alpha);
  const estimate = estimateMean(moments, jump);
  return { ...estimate, isRare: estimate.isRare || moments.scatter < jump * jump };
}
