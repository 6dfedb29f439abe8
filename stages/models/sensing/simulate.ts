// The energy detector from samples. Nothing here uses the law of the energy.
import { fromDb } from '../decibels.js';
import { randomStream } from '../random/generator.js';
import { normal, sampleNormal } from '../random/ziggurat.js';
import type { SensingFading } from './detector.js';

const BATCH_SAMPLES = 1024;

/**
 * For each sensor in each trial, the three sums over its samples that make up the energy of a h s + n:
 * a^2 signal + 2 a cross + noise. So one set of samples serves every amplitude a.
 */
export interface Windows {
  sensors: number;
  signal: Float64Array;
  cross: Float64Array;
  noise: Float64Array;
}

export interface Listening {
  samples: number;
  sensors: number;
  fading: SensingFading;
}

/** The signal is QPSK. Each sensor has its own noise and its own channel. */
export function sampleWindows(seed: string, trials: number, { samples, sensors, fading }: Listening): Windows {
  const random = randomStream(seed, 'samples');
  const column = (): Float64Array => new Float64Array(trials * sensors);
  const windows = { sensors, signal: column(), cross: column(), noise: column() };
  const batch = new Float64Array(2 * Math.min(samples, BATCH_SAMPLES));

  for (let window = 0; window < trials * sensors; window++) {
    const hRe = fading === 'none' ? 1 : normal(random) * Math.SQRT1_2;
    const hIm = fading === 'none' ? 0 : normal(random) * Math.SQRT1_2;
    let cross = 0;
    let noise = 0;
    for (let left = samples; left > 0; left -= BATCH_SAMPLES) {
      const count = Math.min(left, BATCH_SAMPLES);
      sampleNormal(random, batch);
      const bits = random.words(count);
      for (let i = 0; i < count; i++) {
        const symbolRe = (bits[i]! & 2) - 1;
        const symbolIm = ((bits[i]! >> 1) & 2) - 1;
        const noiseRe = batch[2 * i]!;
        const noiseIm = batch[2 * i + 1]!;
        cross += (hRe * symbolRe - hIm * symbolIm) * noiseRe + (hRe * symbolIm + hIm * symbolRe) * noiseIm;
        noise += noiseRe * noiseRe + noiseIm * noiseIm;
      }
    }
    // Symbols and noise were drawn with a power of 2.
    windows.signal[window] = samples * (hRe * hRe + hIm * hIm);
    windows.cross[window] = cross / 2;
    windows.noise[window] = noise / 2;
  }
  return windows;
}

/** The trials in which fewer than `votes` sensors reach the threshold. An SNR of -Infinity is noise alone. */
export function countMisses(
  { sensors, signal, cross, noise }: Windows,
  snrDb: number,
  threshold: number,
  votes = 1,
): number {
  const amplitude = fromDb(snrDb / 2);
  let misses = 0;
  for (let first = 0; first < signal.length; first += sensors) {
    let reports = 0;
    for (let window = first; window < first + sensors; window++) {
      if (amplitude * (amplitude * signal[window]! + 2 * cross[window]!) + noise[window]! >= threshold) reports++;
    }
    if (reports < votes) misses++;
  }
  return misses;
}
