// Sums of h x^-exponent over points that are uniform in x: the inner loop of chapters 1 to 3.
import type { Fading } from '../fading.js';
import { symbolPowers, type Modulation } from '../modulation.js';
import { randomStream } from '../random/generator.js';
import { Draws } from './draws.js';
import { BATCH, negativePower, type Kernel } from './kernel.js';
import type { Address } from './passes.js';

/** The law of h: whether a node transmits, its symbol's power and its fading. */
export interface Marks {
  fading: Fading;
  modulation: Modulation;
  transmitProbability: number;
}

export interface Term {
  exponent: number;
  marks: Marks;
}

type Fill = (out: Address, count: number) => void;

/** None where every mark is 1. */
function markFill(kernel: Kernel, seed: string, marks: Marks): Fill | undefined {
  const { fading, modulation, transmitProbability } = marks;
  if (fading.kind === 'none' && modulation === 'psk' && transmitProbability === 1) return undefined;
  const draws = new Draws(kernel, randomStream(seed, 'marks', fading, modulation, transmitProbability));
  const powers = Float32Array.from(symbolPowers(modulation));
  const factors = kernel.buffer();
  const values = kernel.view(factors);
  return (out, count) => {
    draws.fading(out, count, fading);
    if (powers.length > 1) {
      draws.uniform(factors, count, 0, powers.length);
      for (let i = 0; i < count; i++) values[i] = powers[(values[i]! | 0) % powers.length]!;
      kernel.passes.multiply(out, out, factors, count);
    }
    if (transmitProbability < 1) {
      draws.uniform(factors, count);
      for (let i = 0; i < count; i++) values[i] = Number(values[i]! < transmitProbability);
      kernel.passes.multiply(out, out, factors, count);
    }
  };
}

/**
 * All terms share the points, and those that differ only in the exponent share their marks too. Each law of marks has
 * a stream of its own, so a term's sums are the same in any company.
 */
export class ShotNoise {
  readonly #kernel: Kernel;
  readonly #draws: Draws;
  readonly #positions: Address;
  readonly #buffers: { key: string; address: Address; fill: Fill | undefined }[] = [];
  readonly #pairs: { gains: Address; marks: Address }[];
  readonly #sums: Float64Array;

  constructor(kernel: Kernel, seed: string, terms: readonly Term[]) {
    this.#kernel = kernel;
    this.#draws = new Draws(kernel, randomStream(seed, 'positions'));
    const positions = (this.#positions = kernel.buffer());
    this.#pairs = terms.map(({ exponent, marks }) => ({
      gains: this.#shared(exponent, () => (out, n) => negativePower(kernel.passes, out, positions, n, exponent)),
      marks: this.#shared(marks, () => markFill(kernel, seed, marks)),
    }));
    this.#sums = new Float64Array(terms.length);
  }

  /**
   * Each term's sum over `count` new points with 1 < x < 1 + width, in an array that the next call overwrites.
   * `visit` is shown the points, batch by batch.
   */
  sum(count: number, width: number, visit?: (positions: Float32Array) => void): Float64Array {
    const sums = this.#sums;
    const pairs = this.#pairs;
    const buffers = this.#buffers;
    const { passes } = this.#kernel;
    for (let term = 0; term < pairs.length; term++) sums[term] = 0;
    for (let left = count; left > 0; left -= BATCH) {
      const points = Math.min(left, BATCH);
      this.#draws.uniform(this.#positions, points, 1, width);
      visit?.(this.#kernel.view(this.#positions).subarray(0, points));
      for (let i = 0; i < buffers.length; i++) buffers[i]!.fill?.(buffers[i]!.address, points);
      for (let term = 0; term < pairs.length; term++) {
        sums[term]! += passes.dot(pairs[term]!.gains, pairs[term]!.marks, points);
      }
    }
    return sums;
  }

  #shared(identity: unknown, createFill: () => Fill | undefined): Address {
    const key = JSON.stringify(identity);
    if (!this.#buffers.some((buffer) => buffer.key === key)) {
      this.#buffers.push({ key, address: this.#kernel.buffer(1), fill: createFill() });
    }
    return this.#buffers.find((buffer) => buffer.key === key)!.address;
  }
}
