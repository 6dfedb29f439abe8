import { logPoissonMass } from '../numerics/gamma.js';
import { requireRange } from '../range.js';
import { type Random, type Sampler } from './generator.js';
import { exponential, normal, sampleExponential, sampleNormal } from './ziggurat.js';

/** Below this, the ziggurat's 24 bits would leave a draw with few digits. */
const FINE_BELOW = 1e-3;

/** Exponential, with the smallest draws made again in full: the nearest node and the deepest fade decide rare events. */
export const sampleFineExponential: Sampler = (random, batch) => {
  sampleExponential(random, batch);
  for (let i = 0; i < batch.length; i++) {
    if (batch[i]! < FINE_BELOW) batch[i] = -Math.log1p(random.uniform() * Math.expm1(-FINE_BELOW));
  }
};

export function lognormalSampler(logMean: number, logSd: number): Sampler {
  return (random, batch) => {
    sampleNormal(random, batch);
    for (let i = 0; i < batch.length; i++) batch[i] = Math.exp(logMean + logSd * batch[i]!);
  };
}

/** Turns a batch of normal draws into gamma ones of shape d + 1/3 >= 1, by the squeeze of Marsaglia and Tsang (2000). */
function squeezeToGamma(random: Random, batch: Float64Array, d: number, scale: number): void {
  const count = batch.length;
  const words = random.words(count);
  const c = 1 / Math.sqrt(9 * d);
  for (let i = 0; i < count; i++) {
    let x = batch[i]!;
    let u = ((words[i]! >>> 0) + 0.5) / 4294967296;
    for (;;) {
      const root = 1 + c * x;
      const v = root * root * root;
      const squared = x * x;
      if (v > 0 && (u < 1 - 0.0331 * squared * squared || Math.log(u) < 0.5 * squared + d * (1 - v + Math.log(v)))) {
        batch[i] = d * v * scale;
        break;
      }
      x = normal(random);
      u = random.uniform();
    }
  }
}

/** A gamma law with unit mean. */
export function gammaSampler(shape: number): Sampler {
  if (shape === 1) return sampleExponential;
  let spare = new Float64Array(0);
  const exponentials = (random: Random, count: number): Float64Array => {
    if (spare.length !== count) spare = new Float64Array(count);
    sampleExponential(random, spare);
    return spare;
  };
  if (shape === 2) {
    return (random, batch) => {
      sampleExponential(random, batch);
      const second = exponentials(random, batch.length);
      for (let i = 0; i < batch.length; i++) batch[i] = 0.5 * (batch[i]! + second[i]!);
    };
  }
  return (random, batch) => {
    sampleNormal(random, batch);
    squeezeToGamma(random, batch, (shape < 1 ? shape + 1 : shape) - 1 / 3, 1 / shape);
    if (shape > 1) return;
    // A shape below 1 is drawn one higher and scaled by U^(1 / shape).
    const logs = exponentials(random, batch.length);
    for (let i = 0; i < batch.length; i++) batch[i]! *= Math.exp(-logs[i]! / shape);
  };
}

/** A Poisson count: by counting arrivals for a small mean, else by Hörmann's transformed rejection (1993). */
export function poisson(random: Random, mean: number): number {
  if (mean < 10) {
    let count = 0;
    for (let time = exponential(random); time < mean; time += exponential(random)) count++;
    return count;
  }
  requireRange('Poisson count', 'mean', mean, mean < Infinity, 'finite');
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const margin = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / margin + b) * u + mean + 0.43);
    if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (margin < 0.013 && v > margin)) continue;
    const envelope = (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
    if (Math.log(v * envelope) <= logPoissonMass(count, mean)) return count;
  }
}
