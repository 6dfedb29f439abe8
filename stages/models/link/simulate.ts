// The whole link of section 4.3, one symbol a trial: modulator, channel, each interferer's signal, demodulator.
import { fromDb } from '../decibels.js';
import { randomStream, type Random } from '../random/generator.js';
import { sampleNormal } from '../random/ziggurat.js';
import { sampleInterferingSignal, type Signal } from './interferers.js';
import type { LinkLevels, PskField } from './link.js';
import { Psk } from './psk.js';

/** What adds to the symbol once the receiver has undone the channel. */
interface Disturbance extends Signal {
  size: Float64Array;
}

/** What the receiver gets in each trial, each part at unit level; the interferers are at a density of 1 / pi. */
export interface Reception {
  field: PskField;
  sent: Uint16Array;
  interference: Disturbance;
  noise: Disturbance;
}

/** Circular Gaussian with unit power: noise, or a Rayleigh amplitude with a uniform phase. */
function complexGaussians(random: Random, count: number): Signal {
  const parts = new Float64Array(2 * count);
  sampleNormal(random, parts);
  for (let i = 0; i < parts.length; i++) parts[i]! *= Math.SQRT1_2;
  return { re: parts.subarray(0, count), im: parts.subarray(count) };
}

/** Divides a signal, in place, by the channel, as a coherent receiver does. */
function equalise({ re, im }: Signal, channel: Signal): Disturbance {
  const size = new Float64Array(re.length);
  for (let trial = 0; trial < size.length; trial++) {
    const hRe = channel.re[trial]!;
    const hIm = channel.im[trial]!;
    const power = hRe * hRe + hIm * hIm;
    const real = (re[trial]! * hRe + im[trial]! * hIm) / power;
    const imaginary = (im[trial]! * hRe - re[trial]! * hIm) / power;
    re[trial] = real;
    im[trial] = imaginary;
    size[trial] = Math.sqrt(real * real + imaginary * imaginary);
  }
  return { re, im, size };
}

export function sampleReception(seed: string, trials: number, field: PskField): Reception {
  const random = randomStream(seed, 'link');
  const sent = new Uint16Array(trials);
  for (let trial = 0; trial < trials; trial++) sent[trial] = random.below(field.order);
  const channel = complexGaussians(random, trials);
  return {
    field,
    sent,
    noise: equalise(complexGaussians(random, trials), channel),
    interference: equalise(sampleInterferingSignal(random, trials, field), channel),
  };
}

/** Demodulates and counts the wrong symbols. Levels only scale the parts, so one reception serves them all. */
export function countSymbolErrors({ field, sent, interference, noise }: Reception, levels: LinkLevels): number {
  const psk = new Psk(field.order);
  const noiseLevel = fromDb(-levels.snrDb / 2);
  const interferenceLevel = fromDb((levels.inrDb - levels.snrDb) / 2) * (Math.PI * levels.density) ** (field.b / 2);
  const toBoundary = Math.sin(Math.PI / field.order);
  const [interferenceSize, noiseSize] = [interference.size, noise.size];
  let errors = 0;
  for (let trial = 0; trial < sent.length; trial++) {
    // Most symbols are not moved as far as the nearest decision boundary, in any direction.
    if (interferenceLevel * interferenceSize[trial]! + noiseLevel * noiseSize[trial]! < toBoundary) continue;
    const symbol = sent[trial]!;
    const re = psk.re[symbol]! + interferenceLevel * interference.re[trial]! + noiseLevel * noise.re[trial]!;
    const im = psk.im[symbol]! + interferenceLevel * interference.im[trial]! + noiseLevel * noise.im[trial]!;
    if (psk.decide(re, im, symbol) !== symbol) errors++;
  }
  return errors;
}
