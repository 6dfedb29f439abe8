// Neighbouring points of a path share their shadow, so intervals come from resampling whole stretches, not points.
import type { Random } from '../random/generator.js';

export interface Interval {
  value: number;
  /** The 95 % confidence limits. They are null for a single block, which cannot be resampled. */
  low: number | null;
  high: number | null;
}

export interface Line {
  slope: Interval;
  intercept: Interval;
  rSquared: number;
}

/** The least value that at least `share` of the ascending values do not exceed. */
export function quantileOf(ascending: ArrayLike<number>, share: number): number {
  return ascending[Math.max(0, Math.ceil(share * ascending.length - 1e-9) - 1)]!;
}

function intervalOf(value: number, resampled: readonly number[]): Interval {
  const ascending = Float64Array.from(resampled.filter(Number.isFinite)).sort();
  if (ascending.length === 0) return { value, low: null, high: null };
  return { value, low: quantileOf(ascending, 0.025), high: quantileOf(ascending, 0.975) };
}

/** A statistic of each resample. It is told how often each block was drawn. */
function resample<Value>(
  random: Random,
  blocks: number,
  resamples: number,
  statistic: (counts: Uint16Array) => Value,
): Value[] {
  const counts = new Uint16Array(blocks);
  return Array.from({ length: blocks > 1 ? resamples : 0 }, () => {
    counts.fill(0);
    for (let draw = 0; draw < blocks; draw++) counts[random.below(blocks)]!++;
    return statistic(counts);
  });
}

/** A quantile of all the blocks' values. No resample can exceed the largest value, so an interval may stop there. */
export function bootstrapQuantile(random: Random, blocks: number[][], share: number, resamples: number): Interval {
  const descending = blocks.flatMap((values, block) => values.map((value) => ({ value, block })));
  descending.sort((a, b) => b.value - a.value);
  const quantileWith = (counts: Uint16Array): number => {
    const total = blocks.reduce((sum, values, block) => sum + values.length * counts[block]!, 0);
    let above = total - Math.max(1, Math.ceil(share * total - 1e-9));
    return descending.find(({ block }) => (above -= counts[block]!) < 0)!.value;
  };
  const once = new Uint16Array(blocks.length).fill(1);
  return intervalOf(quantileWith(once), resample(random, blocks.length, resamples, quantileWith));
}

/** The least-squares line through all the blocks' points, unless they have only one x. */
export function bootstrapLine(
  random: Random,
  blocks: { x: number; y: number }[][],
  resamples: number,
): Line | undefined {
  const sums = blocks.map((points) => {
    const sum = { n: points.length, x: 0, y: 0, xx: 0, xy: 0, yy: 0 };
    for (const { x, y } of points) {
      sum.x += x;
      sum.y += y;
      sum.xx += x * x;
      sum.xy += x * y;
      sum.yy += y * y;
    }
    return sum;
  });
  const fitWith = (counts: Uint16Array): { slope: number; intercept: number; rSquared: number } => {
    let [n, x, y, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
    sums.forEach((sum, block) => {
      const count = counts[block]!;
      n += count * sum.n;
      x += count * sum.x;
      y += count * sum.y;
      xx += count * sum.xx;
      xy += count * sum.xy;
      yy += count * sum.yy;
    });
    const [spreadX, spreadY, together] = [xx - (x * x) / n, yy - (y * y) / n, xy - (x * y) / n];
    const slope = spreadX > 1e-9 * xx ? together / spreadX : NaN;
    return { slope, intercept: (y - slope * x) / n, rSquared: spreadY > 0 ? (slope * together) / spreadY : 0 };
  };
  const { slope, intercept, rSquared } = fitWith(new Uint16Array(blocks.length).fill(1));
  if (Number.isNaN(slope)) return undefined;
  const fits = resample(random, blocks.length, resamples, fitWith);
  const [slopes, intercepts] = [fits.map((fit) => fit.slope), fits.map((fit) => fit.intercept)];
  return { slope: intervalOf(slope, slopes), intercept: intervalOf(intercept, intercepts), rSquared };
}
