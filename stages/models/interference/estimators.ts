import { countAbove, estimateMean, momentsOf, momentsOfEvents, type Estimate, type Moments } from '../monte-carlo.js';

/** From samples of ln I. */
export function mgfMoments(logSamples: Float64Array, s: number): Moments {
  const logS = Math.log(s);
  return momentsOf(logSamples.length, (trial) => Math.exp(-Math.exp(logS + logSamples[trial]!)));
}

/** The share of the trials with low < I <= high, from samples of ln I. */
export function cdfMoments(logSamples: Float64Array, low: number, high: number): Moments {
  const above = (x: number): number => (x < 0 ? logSamples.length : countAbove(logSamples, Math.log(x)));
  return momentsOfEvents(logSamples.length, above(low) - above(high));
}

/** In a sparse network the spread comes from the rare interferer at the inner edge, which a sample may have missed. */
export function estimateMgf(moments: Moments, s: number, { r1, alpha }: { r1: number; alpha: number }): Estimate {
  if (s === 0) return estimateMean(moments);
  const jump = -moments.mean * Math.expm1(-Math.exp(Math.log(s) - alpha * Math.log(r1)));
  const estimate = estimateMean(moments, jump);
  const restsOnJump = estimateMean(moments).stdError * Math.SQRT2 <= estimate.stdError;
  return { ...estimate, isRare: estimate.isRare || restsOnJump };
}
