// The interferers' signal (4.2), with a batch of trials side by side in the kernel.
import { fadingMoment, type Fading } from '../fading.js';
import { farFieldScatter } from '../interference/far-field.js';
import type { Channel } from '../interference/network.js';
import { pathGains } from '../interference/path-gain.js';
import { enoughPoints } from '../interference/truncation.js';
import { Draws } from '../kernel/draws.js';
import { BATCH, Kernel, negativePower } from '../kernel/kernel.js';
import type { Address } from '../kernel/passes.js';
import type { Random } from '../random/generator.js';
import { normal } from '../random/ziggurat.js';
import { shadowingNepers, type PskField } from './link.js';

const MIN_INTERFERERS = 16;

export interface Signal {
  re: Float64Array;
  im: Float64Array;
}

/** The shadowing's gain raised to a power: 1 for the amplitude, 2 for the power. */
function shadowingLaw({ shadowingDb }: PskField, power: number): Fading {
  const logSd = power * shadowingNepers(shadowingDb);
  return logSd === 0 ? { kind: 'none' } : { kind: 'lognormal', logMean: 0, logSd };
}

function channelOf(field: PskField): Channel {
  return { alpha: 2 * field.b, fading: shadowingLaw(field, 2) };
}

export function interferersPerTrial(field: PskField): number {
  return enoughPoints(channelOf(field), 2, 0, MIN_INTERFERERS);
}

/** Gives a function that adds one interferer to each trial's sum, with the amplitude gain in `gains`. */
function interfererAdder(
  kernel: Kernel,
  draws: Draws,
  field: PskField,
  { gains, sumRe, sumIm }: Record<'gains' | 'sumRe' | 'sumIm', Address>,
): (count: number) => void {
  const { passes } = kernel;
  const [amplitudes, shares, fadeRe, fadeIm] = [kernel.buffer(), kernel.buffer(), kernel.buffer(), kernel.buffer()];
  const [symbolRe, symbolIm] = [kernel.buffer(), kernel.buffer()];
  const shadowing = shadowingLaw(field, 1);
  const addSymbol = (weights: Address, count: number): void => {
    draws.psk(symbolRe, symbolIm, weights, count, field.order);
    passes.addProduct(sumRe, fadeRe, symbolRe, count, 1);
    passes.addProduct(sumRe, fadeIm, symbolIm, count, -1);
    passes.addProduct(sumIm, fadeRe, symbolIm, count, 1);
    passes.addProduct(sumIm, fadeIm, symbolRe, count, 1);
  };
  return (count) => {
    draws.fading(amplitudes, count, shadowing);
    passes.multiply(amplitudes, amplitudes, gains, count);
    draws.complexGaussian(fadeRe, fadeIm, count);
    if (field.timing === 'async') {
      // One symbol fills the period up to the delay, and the next one the rest.
      draws.uniform(shares, count);
      passes.multiply(symbolRe, shares, amplitudes, count);
      passes.addProduct(amplitudes, shares, amplitudes, count, -1);
      addSymbol(symbolRe, count);
    }
    addSymbol(amplitudes, count);
  };
}

/**
 * The sum over the nearest interferers, at a density of 1 / pi. The rest add their power as noise. The kernel measures
 * area and amplitude against the nearest one, whose own distance is kept in double precision.
 */
export function sampleInterferingSignal(random: Random, trials: number, field: PskField): Signal {
  const { b, timing } = field;
  const interferers = interferersPerTrial(field);
  const scatter = farFieldScatter(channelOf(field), 2, interferers);
  // Two unrelated symbols that share a period at a uniform offset carry 2/3 of the energy of one.
  const meanPower = fadingMoment(shadowingLaw(field, 2), 1) * (timing === 'async' ? 2 / 3 : 1);
  const nearest = new Float64Array(trials);
  for (let trial = 0; trial < trials; trial++) nearest[trial] = -Math.log(random.uniform());
  const nearestGains = pathGains(nearest, b / 2);
  const signal = { re: new Float64Array(trials), im: new Float64Array(trials) };

  Kernel.run((kernel) => {
    const draws = new Draws(kernel, random);
    const [areas, gaps, perNearest] = [kernel.buffer(), kernel.buffer(), kernel.buffer()];
    const [gains, sumRe, sumIm] = [kernel.buffer(), kernel.buffer(), kernel.buffer()];
    const addInterferer = interfererAdder(kernel, draws, field, { gains, sumRe, sumIm });
    const [area, gain, re, im] = [kernel.view(areas), kernel.view(gains), kernel.view(sumRe), kernel.view(sumIm)];
    const inverses = kernel.view(perNearest);

    for (let first = 0; first < trials; first += BATCH) {
      const count = Math.min(BATCH, trials - first);
      for (let i = 0; i < count; i++) inverses[i] = 1 / nearest[first + i]!;
      area.fill(1);
      re.fill(0);
      im.fill(0);
      for (let rank = 0; rank < interferers; rank++) {
        if (rank > 0) {
          // The areas between successive points of a Poisson process are exponential.
          draws.exponential(gaps, count);
          kernel.passes.addProduct(areas, gaps, perNearest, count, 1);
        }
        negativePower(kernel.passes, gains, areas, count, b / 2);
        addInterferer(count);
      }
      for (let i = 0, trial = first; i < count; i++, trial++) {
        const farSd = gain[i]! * Math.sqrt((meanPower * scatter(random) * area[i]! * nearest[trial]!) / (2 * (b - 1)));
        signal.re[trial] = nearestGains[trial]! * (re[i]! + farSd * normal(random));
        signal.im[trial] = nearestGains[trial]! * (im[i]! + farSd * normal(random));
      }
    }
  });
  return signal;
}
