// The energy detector from samples. Nothing here uses the law of the energy.
import { fromDb } from '../decibels.js';
import { Draws } from '../kernel/draws.js';
import { BATCH, FLOAT_BYTES, Kernel } from '../kernel/kernel.js';
import { randomStream } from '../random/generator.js';
import { sampleNormal } from '../random/ziggurat.js';
import type { SensingFading } from './detector.js';

const QPSK = 4;

/** One sensor's sums over its samples in each trial, for symbols s and noise n: of |n|^2, and of s times the conjugate of n. */
export interface Recording {
  seed: string;
  samples: number;
  noise: Float64Array;
  crossRe: Float64Array;
  crossIm: Float64Array;
}

/**
 * The three terms of the energy of a h s + n in each trial: a^2 signal + 2 a cross + noise. So one recording serves every
 * amplitude a and every channel h.
 */
export interface Windows {
  signal: Float64Array;
  cross: Float64Array;
  noise: Float64Array;
}

/** The signal is QPSK. Each sensor needs a seed of its own. */
export function record(seed: string, trials: number, samples: number): Recording {
  const [noise, crossRe, crossIm] = [new Float64Array(trials), new Float64Array(trials), new Float64Array(trials)];
  Kernel.run((kernel) => {
    const { passes } = kernel;
    const draws = new Draws(kernel, randomStream(seed, 'samples'));
    const [symbolRe, symbolIm, noiseRe, noiseIm] = [kernel.buffer(), kernel.buffer(), kernel.buffer(), kernel.buffer()];
    const ones = kernel.buffer();
    kernel.view(ones).fill(1);
    let used = BATCH;
    for (let trial = 0; trial < trials; trial++) {
      for (let left = samples; left > 0; ) {
        if (used === BATCH) {
          draws.psk(symbolRe, symbolIm, ones, BATCH, QPSK);
          draws.complexGaussian(noiseRe, noiseIm, BATCH);
          used = 0;
        }
        const count = Math.min(left, BATCH - used);
        const at = used * FLOAT_BYTES;
        noise[trial]! += passes.dot(noiseRe + at, noiseRe + at, count) + passes.dot(noiseIm + at, noiseIm + at, count);
        crossRe[trial]! += passes.dot(symbolRe + at, noiseRe + at, count) + passes.dot(symbolIm + at, noiseIm + at, count);
        crossIm[trial]! += passes.dot(symbolIm + at, noiseRe + at, count) - passes.dot(symbolRe + at, noiseIm + at, count);
        left -= count;
        used += count;
      }
    }
  });
  return { seed, samples, noise, crossRe, crossIm };
}

/** The recording with the signal passed through the sensor's own channel. */
export function windowsOf({ seed, samples, noise, crossRe, crossIm }: Recording, fading: SensingFading): Windows {
  const trials = noise.length;
  if (fading === 'none') return { signal: new Float64Array(trials).fill(samples), cross: crossRe, noise };
  const [parts, signal, cross] = [new Float64Array(2 * trials), new Float64Array(trials), new Float64Array(trials)];
  sampleNormal(randomStream(seed, 'channel'), parts);
  for (let trial = 0; trial < trials; trial++) {
    const hRe = parts[2 * trial]! * Math.SQRT1_2;
    const hIm = parts[2 * trial + 1]! * Math.SQRT1_2;
    signal[trial] = samples * (hRe * hRe + hIm * hIm);
    cross[trial] = hRe * crossRe[trial]! - hIm * crossIm[trial]!;
  }
  return { signal, cross, noise };
}

/** The trials in which fewer than `votes` of the sensors reach the threshold. An SNR of -Infinity is noise alone. */
export function countMisses(sensors: readonly Windows[], snrDb: number, threshold: number, votes = 1): number {
  const amplitude = fromDb(snrDb / 2);
  const reports = new Uint8Array(sensors[0]!.noise.length);
  for (const { signal, cross, noise } of sensors) {
    for (let trial = 0; trial < reports.length; trial++) {
      reports[trial]! += +(amplitude * (amplitude * signal[trial]! + 2 * cross[trial]!) + noise[trial]! >= threshold);
    }
  }
  let misses = 0;
  for (let trial = 0; trial < reports.length; trial++) misses += +(reports[trial]! < votes);
  return misses;
}
