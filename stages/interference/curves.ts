import { column } from '../../pipeline/index.js';

export type Quantity = 'mgf' | 'pdf' | 'cdf';

/** A point of a curve. `argument` is s for the MGF, and the interference level x for the pdf and CDF. */
export const pointColumns = {
  quantity: column.text<Quantity>(),
  fading: column.text(),
  alpha: column.number(),
  density: column.number('1/volume'),
  argument: column.number(),
};
export const pointKey = ['quantity', 'fading', 'alpha', 'density', 'argument'] as const;

/** The pdf at x is simulated as the share of trials in this bin, over its width. */
export function binAround(x: number): { low: number; high: number; width: number } {
  const [low, high] = [x / 1.1, x * 1.1];
  return { low, high, width: high - low };
}
