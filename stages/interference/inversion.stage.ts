import { column, defineStage } from '../../pipeline/index.js';
import { parseFading } from '../models/fading.js';
import { eulerCdf, stableCdf, stableLawOf } from '../models/interference/distribution.js';
import { combinations } from '../models/numerics/grid.js';
import config from './interference.config.js';

export default defineStage({
  name: 'interference/inversion',
  description: "the error of the Euler inversion (1.44), against Zolotarev's integral",
  config,
  params: ['dim', 'alpha', 'density', 'distribution'],
  columns: { alpha: column.number(), density: column.number('1/volume'), largest_cdf_error: column.residual(1e-10) },
  key: ['alpha', 'density'],
  publish: 'results',
  run: ({ params: { dim, alpha, density, distribution } }) =>
    combinations({ alpha, density }).map((curve) => {
      const law = stableLawOf({ ...curve, dim, fading: parseFading(distribution.fading) });
      const errors = distribution.x.map((x) => Math.abs(eulerCdf(x, law) - stableCdf(x, law)));
      return { ...curve, largest_cdf_error: Math.max(...errors) };
    }),
});
