import fc from 'fast-check';
import { expect } from 'vitest';
import { gammaQ } from '../../stages/models/numerics/incomplete.js';

export function expectClose(actual, expected, relative = 1e-9, absolute = 0) {
  const tolerance = absolute + relative * Math.abs(expected);
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Evenly spread, where fc.double would crowd about zero. */
export const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((i) => low + ((high - low) * i) / 1e6);
export const decades = (low, high) => between(low, high).map((exponent) => 10 ** exponent);

export const fadingText = fc.oneof(
  fc.constantFrom('none', 'rayleigh'),
  decades(-0.3, 3).map((m) => `nakagami:${m}`),
  between(0.5, 12).map((sigma) => `lognormal:${sigma}`),
  between(0.5, 12).map((sigma) => `lognormal-mean:${sigma}`),
);

/** Pearson's test of counts against their expected values, at the 1e-4 level. */
export function expectCountsFit(counts, expected) {
  const statistic = counts.reduce((sum, count, bin) => sum + (count - expected[bin]) ** 2 / expected[bin], 0);
  expect(gammaQ((counts.length - 1) / 2, statistic / 2)).toBeGreaterThan(1e-4);
}

/** Mean, spread and extremes, each within four of its standard errors. */
export function expectStandardNormal(zs) {
  const mean = zs.reduce((sum, z) => sum + z) / zs.length;
  const rms = Math.sqrt(zs.reduce((sum, z) => sum + z * z, 0) / zs.length);
  expect(Math.abs(mean)).toBeLessThan(4 / Math.sqrt(zs.length));
  expect(Math.abs(rms - 1)).toBeLessThan(4 / Math.sqrt(2 * zs.length));
  expect(Math.max(...zs.map(Math.abs))).toBeLessThan(4.7);
}
