// The thesis's closed forms of the noise factor. They need a rational alpha, so they serve as cross-checks only.
import { meijerG, meijerGSeries } from '../numerics/meijer-g.js';
import { OutOfRangeError } from '../range.js';
import type { NoiseFactor } from './coverage.js';

const MAX_ORDER = 80;

/** The least k and l with 2 / alpha = k / l, if they are small enough to work with. */
export function meijerOrders(alpha: number): { k: number; l: number } | undefined {
  for (let k = 1; (k * alpha) / 2 <= MAX_ORDER; k++) {
    const l = Math.round((k * alpha) / 2);
    if (Math.abs(l - (k * alpha) / 2) < 1e-12) return { k, l };
  }
  return undefined;
}

function ordersOf(alpha: number): { k: number; l: number } {
  const orders = meijerOrders(alpha);
  if (!orders)
    throw new OutOfRangeError(`The Meijer-G form needs 2 / alpha = k / l with l <= ${MAX_ORDER}; alpha is ${alpha}.`);
  return orders;
}

/** Delta(count, first) of (2.15). */
function ladder(count: number, first: number): number[] {
  return Array.from({ length: count }, (_, index) => (first + index) / count);
}

/** ln of the Meijer-G function's argument in (2.16) and (2.18). */
export function meijerLogArgument(logK: number, alpha: number): number {
  const { k, l } = ordersOf(alpha);
  return k * logK + l * Math.log(l) - k * Math.log(k);
}

/** The integral of v^(power - 1) exp(-v - k v^(alpha/2)) by (2.14). */
function powerIntegral(logK: number, alpha: number, power: number, g: typeof meijerG): number {
  const { k, l } = ordersOf(alpha);
  const scale = (Math.sqrt(k) * l ** (power - 0.5)) / (2 * Math.PI) ** ((k + l) / 2 - 1);
  return scale * g(meijerLogArgument(logK, alpha), ladder(l, 1 - power), ladder(k, 0));
}

/** (2.16). */
export const meijerFactor: NoiseFactor = (logK, alpha) => powerIntegral(logK, alpha, 1, meijerG);

/** (2.18): the upper bound less a correction. */
export const meijerCorrectionFactor: NoiseFactor = (logK, alpha) =>
  1 - (alpha / 2) * Math.exp(logK) * powerIntegral(logK, alpha, alpha / 2, meijerG);

/** (2.27): the correction by its series, which holds where the argument is small. */
export const meijerSeriesFactor: NoiseFactor = (logK, alpha) =>
  1 - (alpha / 2) * Math.exp(logK) * powerIntegral(logK, alpha, alpha / 2, meijerGSeries);
