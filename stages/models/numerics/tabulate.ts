/**
 * A costly, smooth function made cheap between `from` and `to` by linear interpolation. Outside, it is called itself.
 * A class rather than a closure, so that a hot loop can inline `at`.
 */
export class Tabulated {
  readonly #f: (x: number) => number;
  readonly #from: number;
  readonly #perUnit: number;
  readonly #values: Float64Array;

  constructor(f: (x: number) => number, from: number, to: number, steps: number) {
    this.#f = f;
    this.#from = from;
    this.#perUnit = steps / (to - from);
    this.#values = new Float64Array(steps + 1).map((_, index) => f(Math.min(to, from + index / this.#perUnit)));
  }

  at(x: number): number {
    const values = this.#values;
    const position = (x - this.#from) * this.#perUnit;
    if (!(position >= 0 && position < values.length - 1)) return +this.#f(x);
    const index = position | 0;
    return values[index]! + (position - index) * (values[index + 1]! - values[index]!);
  }
}
