/** The powers that some receivers get, and on each channel the emitter that adds the most. */
export class Sums {
  /** These three are by receiver, then channel, then height. */
  readonly milliwatts: Float64Array;
  readonly leaderMilliwatts: Float64Array;
  /** An index into the channel's emitters. */
  readonly leaders: Uint16Array;
  /** One emitter's powers by height, until they are taken. */
  readonly pending: Float64Array;

  constructor(
    receivers: number,
    private readonly channels: number,
    heights: number,
  ) {
    this.milliwatts = new Float64Array(receivers * channels * heights);
    this.leaderMilliwatts = new Float64Array(this.milliwatts.length);
    this.leaders = new Uint16Array(this.milliwatts.length);
    this.pending = new Float64Array(heights);
  }

  clear(): void {
    this.milliwatts.fill(0);
    this.leaderMilliwatts.fill(0);
    this.leaders.fill(0);
  }

  take(receiver: number, channel: number, emitter: number): void {
    const { pending } = this;
    let at = (receiver * this.channels + channel) * pending.length;
    for (let height = 0; height < pending.length; height++, at++) {
      const added = pending[height]!;
      pending[height] = 0;
      this.milliwatts[at]! += added;
      if (added <= this.leaderMilliwatts[at]!) continue;
      this.leaderMilliwatts[at] = added;
      this.leaders[at] = emitter;
    }
  }
}
