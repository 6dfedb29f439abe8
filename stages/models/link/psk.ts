// A coherent M-PSK demodulator, for a batch of trials side by side in the kernel.
import type { Kernel, Pair } from '../kernel/kernel.js';
import type { Address, Passes } from '../kernel/passes.js';

/** The symbol sent in each trial and its channel. Phases are in turns. */
export interface Transmission {
  symbolTurns: Address;
  channelTurns: Address;
  /** One over the channel's amplitude. */
  channelLoss: Address;
}

/**
 * It undoes the channel and takes the nearest symbol, so it errs when the received point crosses one of the two rays
 * midway to the neighbouring symbols. What is added to the signal is resolved across those rays once, for all levels.
 */
export class Demodulator {
  readonly #passes: Passes;
  readonly #order: number;
  readonly #ones: Address;
  readonly #turns: Address;
  readonly #normal: Pair;
  readonly #rays: { side: number; interference: Address; noise: Address }[];

  constructor(kernel: Kernel, order: number) {
    this.#passes = kernel.passes;
    this.#order = order;
    this.#ones = kernel.buffer(1);
    this.#turns = kernel.buffer();
    this.#normal = kernel.pair();
    this.#rays = [1, -1].map((side) => ({ side, interference: kernel.buffer(), noise: kernel.buffer() }));
  }

  receive(count: number, sent: Transmission, interference: Pair, noise: Pair): void {
    const passes = this.#passes;
    const { re, im } = this.#normal;
    const resolve = (out: Address, signal: Pair): void => {
      passes.multiply(out, signal.re, re, count);
      passes.addProduct(out, signal.im, im, count, 1);
    };
    for (const ray of this.#rays) {
      // The ray's outward normal, as the channel has turned it.
      passes.affine(this.#turns, sent.symbolTurns, count, 1, ray.side * (0.5 / this.#order + 0.25));
      passes.addProduct(this.#turns, sent.channelTurns, this.#ones, count, 1);
      passes.polar(re, im, sent.channelLoss, this.#turns, count);
      resolve(ray.interference, interference);
      resolve(ray.noise, noise);
    }
  }

  /** The wrong decisions, with each trial's interference scaled by its entry in `gains`, and the noise by `noiseLevel`. */
  countErrors(count: number, gains: Address, noiseLevel: number): number {
    const ahead = this.#rays[0]!;
    const behind = this.#rays[1]!;
    const toRay = Math.sin(Math.PI / this.#order);
    return this.#passes.countEither(
      gains,
      ahead.interference,
      behind.interference,
      ahead.noise,
      behind.noise,
      count,
      noiseLevel,
      toRay,
    );
  }
}
