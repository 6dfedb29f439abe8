/** Follows the sums of a pixel's powers as they grow, to find the emitter that adds the most on each channel. */
export class Leaders {
  /** These two are by channel, then height. */
  readonly milliwatts: Float64Array;
  /** An index into the channel's emitters. */
  readonly emitters: Int32Array;
  readonly #sums: Float64Array;

  constructor(
    channels: number,
    private readonly heights: number,
  ) {
    this.milliwatts = new Float64Array(channels * heights);
    this.emitters = new Int32Array(channels * heights);
    this.#sums = new Float64Array(channels * heights);
  }

  startPixel(): void {
    this.milliwatts.fill(0);
    this.emitters.fill(0);
    this.#sums.fill(0);
  }

  /** After the emitter's powers were added to `sums`. */
  note(channel: number, emitter: number, sums: Float64Array): void {
    for (let at = channel * this.heights; at < (channel + 1) * this.heights; at++) {
      const added = sums[at]! - this.#sums[at]!;
      this.#sums[at] = sums[at]!;
      if (added <= this.milliwatts[at]!) continue;
      this.milliwatts[at] = added;
      this.emitters[at] = emitter;
    }
  }
}
