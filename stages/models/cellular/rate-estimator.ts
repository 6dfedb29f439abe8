// The rate (3.22) in nats, from simulated trials.
import { fromDb } from '../decibels.js';
import { BATCH, Kernel } from '../kernel/kernel.js';
import { estimateMean, momentsOfValues, type Estimate, type Moments } from '../monte-carlo.js';
import { sinrOf, type Impairments } from './simulate.js';

/** Within these factors of 1, every step in the kernel stays in the range of single precision. */
const ORDINARY_TERM = 1e20;
const ORDINARY_LEVEL = 1e10;

function isOrdinary(terms: Float64Array): boolean {
  for (let i = 0; i < terms.length; i++)
    if (!(terms[i]! < ORDINARY_TERM && terms[i]! * ORDINARY_TERM > 1)) return false;
  return true;
}

function inKernel({ noise, interference }: Impairments, levels: readonly number[]): Moments[] {
  const totals = levels.map((level) => ({ level, sum: 0, squares: 0 }));
  Kernel.run((kernel) => {
    const { passes } = kernel;
    const [noises, interferences, rates, ones] = [kernel.buffer(), kernel.buffer(), kernel.buffer(), kernel.buffer(1)];
    for (let start = 0; start < noise.length; start += BATCH) {
      const count = Math.min(BATCH, noise.length - start);
      kernel.view(noises).set(noise.subarray(start, start + count));
      kernel.view(interferences).set(interference.subarray(start, start + count));
      for (const total of totals) {
        passes.affine(rates, noises, count, total.level, 0);
        passes.addProduct(rates, interferences, ones, count, 1);
        passes.inversePower(rates, rates, count, 2);
        passes.log1p(rates, rates, count);
        total.sum += passes.dot(rates, ones, count);
        total.squares += passes.dot(rates, rates, count);
      }
    }
  });
  const count = noise.length;
  return totals.map(({ sum, squares }) => ({
    count,
    mean: sum / count,
    scatter: Math.max(0, squares - (sum * sum) / count),
  }));
}

function inDoublePrecision(impairments: Impairments, snrDb: number): Moments {
  return momentsOfValues(sinrOf(impairments, snrDb).map((sinr) => Math.log1p(Math.min(sinr, Number.MAX_VALUE))));
}

/** The rate's moments at each SNR. */
export function rateMoments(impairments: Impairments, snrsDb: readonly number[]): Moments[] {
  const levels = snrsDb.map((snrDb) => fromDb(-snrDb));
  const quick =
    isOrdinary(impairments.noise) && isOrdinary(impairments.interference) ? inKernel(impairments, levels) : [];
  return snrsDb.map((snrDb, index) => {
    const moments = quick[index];
    const isSound = moments && levels[index]! < ORDINARY_LEVEL && moments.mean * ORDINARY_LEVEL > 1;
    return isSound ? moments : inDoublePrecision(impairments, snrDb);
  });
}

/** A user next to a station adds a rate with an exponential tail of scale alpha / 2; a small sample may hold no such user. */
export function estimateRate(moments: Moments, { alpha }: { alpha: number }): Estimate {
  return estimateMean(moments, alpha / 2);
}
