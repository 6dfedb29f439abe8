import { logFromDb } from '../decibels.js';
import { exclusionExponent } from '../interference/mgf.js';
import { requireCellular, type CellularNetwork } from './network.js';

/** The integral of exp(-v - k v^(alpha/2)) over v > 0, given ln k: the share of the noiseless coverage that noise leaves. */
export type NoiseFactor = (logK: number, alpha: number) => number;

/** By the trapezoidal rule in ln v, which converges geometrically; the step follows the width of the strip pi / alpha. */
export const noiseFactor: NoiseFactor = (logK, alpha) => {
  if (logK === -Infinity) return 1;
  const half = alpha / 2;
  const step = 0.6 / alpha;
  const logKnee = Math.min(0, -logK / half);
  // Both terms of the exponent are geometric along the grid, so a step costs one exponential.
  let v = Math.exp(logKnee + 3.7);
  let logNoise = logK + half * (logKnee + 3.7);
  const skipped = Math.max(0, Math.floor((logNoise - 3.7) / (half * step)));
  v *= Math.exp(-skipped * step);
  logNoise -= skipped * half * step;
  let noise = Math.exp(logNoise);
  const [shrink, shrinkNoise] = [Math.exp(-step), Math.exp(-half * step)];
  let sum = 0;
  for (; v > 3e-3 || noise > 1e-6; v *= shrink, noise *= shrinkNoise) sum += v * Math.exp(-v - noise);
  // What is left is the start of a power series in v and the noise, to within 1e-11: each term is geometric along the grid.
  const tail = (term: number, ratio: number): number => term / (1 - shrink * ratio);
  const quiet =
    tail(1, 1) - tail(v, shrink) + tail((v * v) / 2, shrink * shrink) - tail((v * v * v) / 6, shrink * shrink * shrink);
  const noisy = tail(noise, shrinkNoise) - tail(noise * v, shrinkNoise * shrink);
  return Math.min(1, step * (sum + v * (quiet - noisy)));
};

/**
 * For ln T, the two constants of (2.9) once v is scaled by k1: beta of (2.7), and ln k, where
 * k = k2 / k1^(alpha/2). Coverage is then noiseFactor(ln k) / beta.
 */
export function coverageTerms(network: CellularNetwork): (logThreshold: number) => { beta: number; logK: number } {
  requireCellular(network);
  const { alpha, density, snrDb, rho, interfererFading } = network;
  const exponent = exclusionExponent(interfererFading, 2 / alpha);
  const logSnr = logFromDb(snrDb);
  return (logThreshold) => {
    const beta = 1 + exponent(Math.exp(logThreshold + Math.log(rho)));
    return { beta, logK: logThreshold - logSnr - (alpha / 2) * (Math.log(Math.PI * beta) + Math.log(density)) };
  };
}

/** P(SINR > threshold) with Rayleigh fading on the serving link, (2.6). */
export function coverageProbability(thresholdDb: number, network: CellularNetwork): number {
  const { beta, logK } = coverageTerms(network)(logFromDb(thresholdDb));
  return noiseFactor(logK, network.alpha) / beta;
}

/** The same without noise, (2.17). It does not depend on the density. */
export function coverageUpperBound(thresholdDb: number, network: CellularNetwork): number {
  return coverageProbability(thresholdDb, { ...network, snrDb: Infinity });
}
