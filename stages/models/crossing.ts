const Z_95 = 1.96;

export interface SweepPoint {
  x: number;
  value: number;
  stdError: number;
}

export interface Crossing {
  /** The least x of the sweep from which the limit holds throughout; null if it does not hold at the last. */
  onGrid: number | null;
  /** Interpolated. Null where the crossing lies outside the sweep, as do the ends of its 95 % interval. */
  x: number | null;
  low: number | null;
  high: number | null;
  stdError: number | null;
}

/**
 * Where a Monte Carlo curve falls to a limit for good. Its interval is where the curve's own 95 % band does.
 * With `log`, the curve is taken to fall geometrically between points.
 */
export function crossingOf(sweep: readonly SweepPoint[], limit: number, scale: 'linear' | 'log'): Crossing {
  const points = sweep.toSorted((a, b) => a.x - b.x);
  const locate = (errors: number): { onGrid: number | null; x: number | null } => {
    const values = points.map(({ value, stdError }) => value + errors * stdError);
    const last = values.findLastIndex((value) => value > limit);
    const [before, after] = [points[last], points[last + 1]];
    if (!before || !after) return { onGrid: after?.x ?? null, x: null };
    const [above, below] = [values[last]!, values[last + 1]!];
    // Decided by the band's lower edge, so that the curve and both edges are interpolated alike.
    const isGeometric = scale === 'log' && after.value > Z_95 * after.stdError;
    const share = isGeometric ? Math.log(above / limit) / Math.log(above / below) : (above - limit) / (above - below);
    return { onGrid: after.x, x: before.x + share * (after.x - before.x) };
  };
  const [low, high] = [locate(-Z_95).x, locate(Z_95).x];
  return { ...locate(0), low, high, stdError: low === null || high === null ? null : (high - low) / (2 * Z_95) };
}
