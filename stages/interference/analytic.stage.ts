import { column, defineStage, type RowOf } from '../../pipeline/index.js';
import { parseFading } from '../models/fading.js';
import {
  eulerCdf,
  eulerPdf,
  levyCdf,
  levyPdf,
  stableLawOf,
  type StableLaw,
} from '../models/interference/distribution.js';
import { mgfExponent } from '../models/interference/mgf.js';
import type { Network } from '../models/interference/network.js';
import { combinations, refineGrid } from '../models/numerics/grid.js';
import { binAround, pointColumns, pointKey, type Quantity } from './curves.js';
import config from './interference.config.js';

const valueColumns = {
  value: column.number(),
  /** What a simulation should give. For the pdf that is its mean over the bin. */
  expected: column.number(),
  trial_sd: column.optional(column.number()),
};
type Value = RowOf<typeof valueColumns> & { quantity: Quantity; argument: number };

function mgfValue(s: number, network: Network): Value {
  const [once, twice] = [mgfExponent(s, network), mgfExponent(2 * s, network)];
  const value = Math.exp(-once);
  // The variance of exp(-s I) is M(2s) - M(s)^2, which underflows long before its root does.
  const rootMeanSquare = Math.exp(-twice / 2);
  const trial_sd = rootMeanSquare && rootMeanSquare * Math.sqrt(Math.max(0, -Math.expm1(twice - 2 * once)));
  return { quantity: 'mgf', argument: s, value, expected: value, trial_sd };
}

function distributionValues(x: number, law: StableLaw): Value[] {
  const [pdf, cdf] = law.delta === 0.5 ? [levyPdf, levyCdf] : [eulerPdf, eulerCdf];
  const { low, high, width } = binAround(x);
  const binMean = Math.max(0, cdf(high, law) - cdf(low, law)) / width;
  const below = cdf(x, law);
  return [
    { quantity: 'pdf', argument: x, value: pdf(x, law), expected: binMean, trial_sd: null },
    { quantity: 'cdf', argument: x, value: below, expected: below, trial_sd: null },
  ];
}

export default defineStage({
  name: 'interference/analytic',
  description: 'the MGF in closed form, and the pdf and CDF by the Lévy law or Euler inversion',
  config,
  params: ['dim', 'alpha', 'density', 'transmit_probability', 'modulation', 'r1', 'r2', 'fading', 's', 'distribution'],
  columns: { ...pointColumns, ...valueColumns },
  key: pointKey,
  run({ params }) {
    const { alpha, density, distribution } = params;
    const networkOf = (curve: { fading: string; alpha: number; density: number }): Network => ({
      ...params,
      ...curve,
      fading: parseFading(curve.fading),
      transmitProbability: params.transmit_probability,
    });
    return [
      ...combinations({ fading: params.fading, alpha, density }).flatMap((curve) =>
        refineGrid(params.s, 'log').map((s) => ({ ...curve, ...mgfValue(s, networkOf(curve)) })),
      ),
      ...combinations({ fading: [distribution.fading], alpha, density }).flatMap((curve) =>
        refineGrid(distribution.x, 'log', 120)
          .flatMap((x) => distributionValues(x, stableLawOf(networkOf(curve))))
          .map((value) => ({ ...curve, ...value })),
      ),
    ];
  },
});
