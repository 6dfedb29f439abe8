import type { Edge } from './legs.js';

/** Points in a vertical plane, in order of distance. The hot loops refill a few of these instead of making arrays. */
export class Profile {
  count = 0;
  atM: Float64Array = new Float64Array(64);
  topM: Float64Array = new Float64Array(64);
  weight: Float64Array = new Float64Array(64);

  push(atM: number, topM: number, weight: number): void {
    if (this.count === this.atM.length) this.#grow();
    this.atM[this.count] = atM;
    this.topM[this.count] = topM;
    this.weight[this.count++] = weight;
  }

  /** Adds a leg that starts `startM` along the unfolded path. */
  pushLeg(edges: readonly Edge[], startM: number, lengthM: number): void {
    for (const { at, topM, weight } of edges) this.push(startM + at * lengthM, topM, weight);
  }

  /** Becomes a string pulled taut between two antennas, over the edges of at least `leastWeight`. */
  stretchOver(edges: Profile, leastWeight: number, lengthM: number, fromM: number, toM: number): void {
    this.count = 0;
    this.push(0, fromM, 1);
    const slope = (toM - fromM) / lengthM;
    for (let i = 0; i < edges.count; i++) {
      const atM = edges.atM[i]!;
      const topM = edges.topM[i]!;
      if (topM > fromM + slope * atM && edges.weight[i]! >= leastWeight) this.#wrap(atM, topM);
    }
    this.#wrap(lengthM, toM);
  }

  /** The index of the first point at or past `atM`, which ends the span that holds it. */
  spanAt(atM: number): number {
    let end = 1;
    while (end < this.count - 1 && this.atM[end]! < atM) end++;
    return end;
  }

  slopeOf(span: number): number {
    return (this.topM[span]! - this.topM[span - 1]!) / (this.atM[span]! - this.atM[span - 1]! || 1e-12);
  }

  heightOn(span: number, atM: number): number {
    return this.topM[span - 1]! + this.slopeOf(span) * (atM - this.atM[span - 1]!);
  }

  slantLengthM(): number {
    let sumM = 0;
    for (let i = 1; i < this.count; i++) {
      sumM += Math.sqrt((this.atM[i]! - this.atM[i - 1]!) ** 2 + (this.topM[i]! - this.topM[i - 1]!) ** 2);
    }
    return sumM;
  }

  #wrap(atM: number, topM: number): void {
    const { atM: x, topM: z } = this;
    for (let last = this.count - 1; last > 0; last = --this.count - 1) {
      if ((z[last]! - z[last - 1]!) * (atM - x[last - 1]!) > (topM - z[last - 1]!) * (x[last]! - x[last - 1]!)) break;
    }
    this.push(atM, topM, 1);
  }

  #grow(): void {
    const doubled = (values: Float64Array): Float64Array => {
      const larger = new Float64Array(2 * values.length);
      larger.set(values);
      return larger;
    };
    [this.atM, this.topM, this.weight] = [doubled(this.atM), doubled(this.topM), doubled(this.weight)];
  }
}
