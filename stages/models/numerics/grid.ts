/** `count` evenly spaced values from `from` to `to`. */
export function linearGrid(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => from + ((to - from) * index) / Math.max(1, count - 1));
}

export function ascending(values: readonly number[]): number[] {
  return values.toSorted((a, b) => a - b);
}

/** The given values, and enough between them to draw a smooth line on a linear or a logarithmic axis. */
export function refineGrid(values: readonly number[], axis: 'linear' | 'log', count = 60): number[] {
  const [forward, back] = axis === 'log' ? [Math.log, Math.exp] : [Number, Number];
  const sorted = ascending(values);
  const span = forward(sorted.at(-1)!) - forward(sorted[0]!);
  const grid = sorted.flatMap((value, index) => {
    const next = sorted[index + 1];
    if (next === undefined) return [value];
    const steps = Math.ceil((count * (forward(next) - forward(value))) / span - 1e-9);
    return [
      value,
      ...linearGrid(forward(value), forward(next), steps + 1)
        .slice(1, -1)
        .map((x) => back(x)),
    ];
  });
  return [...new Set(grid)];
}

type Combination<Axes extends Record<string, readonly unknown[]>> = { [Name in keyof Axes]: Axes[Name][number] };

/** Every combination of one value from each axis. The last axis varies fastest. */
export function combinations<const Axes extends Record<string, readonly unknown[]>>(axes: Axes): Combination<Axes>[] {
  return Object.entries(axes).reduce<object[]>(
    (partial, [name, values]) => partial.flatMap((start) => values.map((value) => ({ ...start, [name]: value }))),
    [{}],
  ) as Combination<Axes>[];
}
