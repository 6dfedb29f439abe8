/** An M-PSK modulator and demodulator. */
export class Psk {
  readonly order: number;
  readonly re: Float64Array;
  readonly im: Float64Array;

  constructor(order: number) {
    this.order = order;
    this.re = Float64Array.from({ length: order }, (_, symbol) => Math.cos((2 * Math.PI * symbol) / order));
    this.im = Float64Array.from({ length: order }, (_, symbol) => Math.sin((2 * Math.PI * symbol) / order));
  }

  /** The symbol nearest to a received point. The search walks round the circle from `start`, which sets only its speed. */
  decide(pointRe: number, pointIm: number, start: number): number {
    const { order, re, im } = this;
    let best = start;
    let bestScore = pointRe * re[best]! + pointIm * im[best]!;
    // The cross product tells on which side of `start` the point lies.
    const step = pointIm * re[best]! - pointRe * im[best]! > 0 ? 1 : order - 1;
    for (;;) {
      const next = best + step < order ? best + step : best + step - order;
      const score = pointRe * re[next]! + pointIm * im[next]!;
      if (!(score > bestScore)) return best;
      best = next;
      bestScore = score;
    }
  }
}
