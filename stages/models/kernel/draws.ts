import type { Fading } from '../fading.js';
import type { Random } from '../random/generator.js';
import { FLOAT_BYTES, type Kernel } from './kernel.js';
import type { Address, Passes } from './passes.js';

/** One random stream. Each method fills the first `count` numbers of a buffer with independent draws. */
export class Draws {
  readonly #passes: Passes;
  readonly #state: Address;
  readonly #turns: Address;
  readonly #roots: Address;
  readonly #logRoots: Address;

  constructor(kernel: Kernel, random: Random) {
    this.#passes = kernel.passes;
    this.#state = kernel.generator(random);
    this.#turns = kernel.buffer();
    this.#roots = kernel.buffer();
    this.#logRoots = kernel.buffer();
  }

  uniform(out: Address, count: number, from = 0, width = 1): void {
    this.#passes.uniform(this.#state, out, count, from, width);
  }

  exponential(out: Address, count: number, mean = 1): void {
    this.uniform(out, count);
    this.#passes.log2(out, out, count, -mean * Math.LN2);
  }

  /** Circular Gaussian, by the method of Box and Muller: noise, or a Rayleigh amplitude with a uniform phase. */
  complexGaussian(re: Address, im: Address, count: number, power = 1): void {
    this.exponential(re, count, power);
    this.#passes.sqrt(re, re, count);
    this.uniform(this.#turns, count);
    this.#passes.polar(re, im, re, this.#turns, count);
  }

  normal(out: Address, count: number): void {
    const half = 4 * Math.ceil(count / 8);
    this.complexGaussian(out, out + half * FLOAT_BYTES, half, 2);
  }

  /** The phases of equally likely M-PSK symbols, in turns. */
  symbolTurns(out: Address, count: number, order: number): void {
    this.uniform(out, count, 0, order);
    this.#passes.floor(out, out, count, 1 / order);
  }

  /** Such symbols, each scaled by its entry in `amplitudes`. */
  psk(re: Address, im: Address, amplitudes: Address, count: number, order: number): void {
    this.symbolTurns(this.#turns, count, order);
    this.#passes.polar(re, im, amplitudes, this.#turns, count);
  }

  /** The power gain. */
  fading(out: Address, count: number, fading: Fading): void {
    if (fading.kind === 'none') return this.#passes.affine(out, out, count, 0, 1);
    if (fading.kind === 'nakagami') return this.#gamma(out, count, fading.m);
    this.normal(out, count);
    this.#passes.exp2(out, out, count, fading.logSd * Math.LOG2E, fading.logMean * Math.LOG2E);
  }

  /** With unit mean. */
  #gamma(out: Address, count: number, shape: number): void {
    const passes = this.#passes;
    const spare = this.#turns;
    if (shape === 1) return this.exponential(out, count);
    if (shape === 2) {
      this.uniform(out, count);
      this.uniform(spare, count);
      passes.multiply(out, out, spare, count);
      return passes.log2(out, out, count, -Math.LN2 / 2);
    }
    // Marsaglia and Tsang (2000). A shape below 1 is drawn one higher and scaled by U^(1 / shape).
    const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
    for (let kept = 0; kept < count;) {
      const tries = count - kept;
      this.normal(this.#roots, tries);
      passes.affine(this.#roots, this.#roots, tries, 1 / Math.sqrt(9 * d), 1);
      passes.log2(this.#logRoots, this.#roots, tries, Math.LN2);
      this.exponential(spare, tries, -1 / (3 * d));
      kept += passes.keepGamma(out + kept * FLOAT_BYTES, this.#roots, this.#logRoots, spare, tries, d / shape);
    }
    if (shape > 1) return;
    this.exponential(spare, count);
    passes.exp2(spare, spare, count, -Math.LOG2E / shape, 0);
    passes.multiply(out, out, spare, count);
  }
}
