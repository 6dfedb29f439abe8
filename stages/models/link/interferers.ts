// The interferers' signal (4.2), with a batch of trials side by side in the kernel.
import { fadingMoment, type Fading } from '../fading.js';
import { farFieldScatter } from '../interference/far-field.js';
import type { Channel } from '../interference/network.js';
import { enoughPoints } from '../interference/truncation.js';
import { Draws } from '../kernel/draws.js';
import { negativePower, type Kernel, type Pair } from '../kernel/kernel.js';
import type { Address } from '../kernel/passes.js';
import type { Random } from '../random/generator.js';
import { shadowingNepers, type PskField } from './link.js';

const MIN_INTERFERERS = 8;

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
  gains: Address,
  sum: Pair,
): (count: number) => void {
  const { passes } = kernel;
  const [amplitudes, shares, fade, symbol] = [kernel.buffer(), kernel.buffer(), kernel.pair(), kernel.pair()];
  const shadowing = shadowingLaw(field, 1);
  const addSymbol = (weights: Address, count: number): void => {
    draws.psk(symbol.re, symbol.im, weights, count, field.order);
    passes.addProduct(sum.re, fade.re, symbol.re, count, 1);
    passes.addProduct(sum.re, fade.im, symbol.im, count, -1);
    passes.addProduct(sum.im, fade.re, symbol.im, count, 1);
    passes.addProduct(sum.im, fade.im, symbol.re, count, 1);
  };
  return (count) => {
    draws.fading(amplitudes, count, shadowing);
    passes.multiply(amplitudes, amplitudes, gains, count);
    draws.complexGaussian(fade.re, fade.im, count);
    if (field.timing === 'async') {
      // One symbol fills the period up to the delay, and the next one the rest.
      draws.uniform(shares, count);
      passes.multiply(symbol.re, shares, amplitudes, count);
      passes.addProduct(amplitudes, shares, amplitudes, count, -1);
      addSymbol(symbol.re, count);
    }
    addSymbol(amplitudes, count);
  };
}

export interface Interferers {
  /** In units of the nearest one's path gain, so that it stays in range. */
  signal: Pair;
  /** The base-2 logarithm of that gain, in amplitude. */
  logGain: Address;
  /** Fills the two for `count` new trials. */
  draw(count: number): void;
}

/** The sum over the nearest interferers, at a density of 1 / pi. The rest add their power as noise. */
export function interferersOf(kernel: Kernel, random: Random, field: PskField): Interferers {
  const { passes } = kernel;
  const { b, timing } = field;
  const interferers = interferersPerTrial(field);
  const scatter = farFieldScatter(channelOf(field), 2, interferers);
  // Two unrelated symbols that share a period at a uniform offset carry 2/3 of the energy of one.
  const meanPower = fadingMoment(shadowingLaw(field, 2), 1) * (timing === 'async' ? 2 / 3 : 1);
  const draws = new Draws(kernel, random);
  const [signal, farNoise, logGain, farLevel] = [kernel.pair(), kernel.pair(), kernel.buffer(), kernel.buffer()];
  const [areas, gaps, perNearest, gains] = [kernel.buffer(), kernel.buffer(), kernel.buffer(), kernel.buffer()];
  const addInterferer = interfererAdder(kernel, draws, field, gains, signal);
  const [inverses, farLevels] = [kernel.view(perNearest), kernel.view(farLevel)];

  // In double precision, as the rarest errors come from the very smallest of these areas.
  const drawNearest = (count: number): void => {
    for (let i = 0; i < count; i++) {
      const area = -Math.log(random.uniform());
      inverses[i] = 1 / area;
      farLevels[i] = area * scatter(random);
    }
  };
  const draw = (count: number): void => {
    drawNearest(count);
    passes.log2(logGain, perNearest, count, b / 2);
    kernel.view(areas).fill(1);
    kernel.view(signal.re).fill(0);
    kernel.view(signal.im).fill(0);
    for (let rank = 0; rank < interferers; rank++) {
      if (rank > 0) {
        // The areas between successive points of a Poisson process are exponential.
        draws.exponential(gaps, count);
        passes.addProduct(areas, gaps, perNearest, count, 1);
      }
      negativePower(passes, gains, areas, count, b / 2);
      addInterferer(count);
    }
    passes.multiply(farLevel, farLevel, areas, count);
    passes.sqrt(farLevel, farLevel, count);
    passes.multiply(farLevel, farLevel, gains, count);
    draws.complexGaussian(farNoise.re, farNoise.im, count, meanPower / (b - 1));
    passes.addProduct(signal.re, farNoise.re, farLevel, count, 1);
    passes.addProduct(signal.im, farNoise.im, farLevel, count, 1);
  };
  return { signal, logGain, draw };
}
