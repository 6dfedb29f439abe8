// The whole link of section 4.3, one symbol a trial: modulator, channel, each interferer's signal, demodulator.
import { fromDb } from '../decibels.js';
import { fadingMoment, type Fading } from '../fading.js';
import { fillPathGains } from '../interference/path-gain.js';
import { enoughPoints } from '../interference/truncation.js';
import { fadingSampler } from '../random/fading.js';
import { randomStream, type Random } from '../random/generator.js';
import { normal, sampleExponential, sampleNormal } from '../random/ziggurat.js';
import { shadowingNepers, type LinkLevels, type PskField } from './link.js';
import { Psk } from './psk.js';

const MIN_INTERFERERS = 16;

interface Signal {
  re: Float64Array;
  im: Float64Array;
}

/** What the matched filter gives in each trial, each part at unit level; the interferers are at a density of 1 / pi. */
export interface Reception {
  field: PskField;
  sent: Uint16Array;
  channel: Signal;
  interference: Signal;
  noise: Signal;
}

/** The shadowing's gain raised to a power: 1 for the amplitude, 2 for the power. */
function shadowingLaw({ shadowingDb }: PskField, power: number): Fading {
  const logSd = power * shadowingNepers(shadowingDb);
  return logSd === 0 ? { kind: 'none' } : { kind: 'lognormal', logMean: 0, logSd };
}

export function interferersPerTrial(field: PskField): number {
  return enoughPoints({ alpha: 2 * field.b, fading: shadowingLaw(field, 2) }, 2, 0, MIN_INTERFERERS);
}

/** Circular Gaussian with unit power: noise, or a Rayleigh amplitude with a uniform phase. */
function complexGaussians(random: Random, count: number): Signal {
  const [re, im] = [new Float64Array(count), new Float64Array(count)].map((part) => {
    sampleNormal(random, part);
    return part.map((x) => x * Math.SQRT1_2);
  });
  return { re: re!, im: im! };
}

/** The sum (4.2) over the nearest interferers. The rest, each far too weak to matter alone, add their mean power as noise. */
function sampleInterferingSignal(random: Random, trials: number, field: PskField): Signal {
  const { order, b, timing } = field;
  const count = interferersPerTrial(field);
  const psk = new Psk(order);
  const buffer = (): Float64Array => new Float64Array(count);
  const [areas, gains, shadows, fadesRe, fadesIm] = [buffer(), buffer(), buffer(), buffer(), buffer()];
  const sampleShadows = fadingSampler(shadowingLaw(field, 1));
  // Two unrelated symbols that share a period at a uniform offset carry 2/3 of the energy of one.
  const meanPower = fadingMoment(shadowingLaw(field, 2), 1) * (timing === 'async' ? 2 / 3 : 1);
  const signal = { re: new Float64Array(trials), im: new Float64Array(trials) };

  for (let trial = 0; trial < trials; trial++) {
    sampleExponential(random, areas);
    for (let i = 1; i < count; i++) areas[i]! += areas[i - 1]!;
    fillPathGains(areas, b / 2, gains);
    sampleShadows(random, shadows);
    sampleNormal(random, fadesRe);
    sampleNormal(random, fadesIm);

    const farAmplitude = gains[count - 1]! * Math.sqrt((meanPower * areas[count - 1]!) / (b - 1));
    let re = farAmplitude * normal(random);
    let im = farAmplitude * normal(random);
    for (let i = 0; i < count; i++) {
      const first = random.below(order);
      const second = random.below(order);
      const delay = timing === 'async' ? random.uniform() : 0;
      const symbolRe = delay * psk.re[first]! + (1 - delay) * psk.re[second]!;
      const symbolIm = delay * psk.im[first]! + (1 - delay) * psk.im[second]!;
      const amplitude = gains[i]! * shadows[i]!;
      re += amplitude * (fadesRe[i]! * symbolRe - fadesIm[i]! * symbolIm);
      im += amplitude * (fadesRe[i]! * symbolIm + fadesIm[i]! * symbolRe);
    }
    signal.re[trial] = re * Math.SQRT1_2;
    signal.im[trial] = im * Math.SQRT1_2;
  }
  return signal;
}

export function sampleReception(seed: string, trials: number, field: PskField): Reception {
  const random = randomStream(seed, 'link');
  return {
    field,
    sent: new Uint16Array(trials).map(() => random.below(field.order)),
    channel: complexGaussians(random, trials),
    noise: complexGaussians(random, trials),
    interference: sampleInterferingSignal(random, trials, field),
  };
}

/** Demodulates coherently and counts the wrong symbols. Levels only scale the parts, so one reception serves them all. */
export function countSymbolErrors(
  { field, sent, channel, interference, noise }: Reception,
  levels: LinkLevels,
): number {
  const psk = new Psk(field.order);
  const noiseLevel = fromDb(-levels.snrDb / 2);
  const interferenceLevel = fromDb((levels.inrDb - levels.snrDb) / 2) * (Math.PI * levels.density) ** (field.b / 2);
  let errors = 0;
  for (let trial = 0; trial < sent.length; trial++) {
    const symbol = sent[trial]!;
    const hRe = channel.re[trial]!;
    const hIm = channel.im[trial]!;
    const re =
      hRe * psk.re[symbol]! -
      hIm * psk.im[symbol]! +
      interferenceLevel * interference.re[trial]! +
      noiseLevel * noise.re[trial]!;
    const im =
      hRe * psk.im[symbol]! +
      hIm * psk.re[symbol]! +
      interferenceLevel * interference.im[trial]! +
      noiseLevel * noise.im[trial]!;
    if (psk.decide(re * hRe + im * hIm, im * hRe - re * hIm, symbol) !== symbol) errors++;
  }
  return errors;
}
