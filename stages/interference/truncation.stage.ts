import { column, defineStage } from '../../pipeline/index.js';
import { boundedMean, enoughPoints, farFieldMean, truncationRadius } from '../models/interference/truncation.js';
import { ascending } from '../models/numerics/grid.js';
import { meanCount } from '../models/point-process.js';
import config from './interference.config.js';

export default defineStage({
  name: 'interference/truncation',
  description: 'the truncation radius (1.39) and what it leaves out, beside the points that a far-field mean needs',
  config,
  params: ['dim', 'alpha', 'density', 'distribution'],
  columns: {
    alpha: column.number(),
    density: column.number('1/volume'),
    radius: column.number('length'),
    points: column.number(),
    near_mean: column.number('power'),
    far_mean: column.number('power'),
    points_with_far_field: column.integer(),
  },
  key: ['alpha'],
  publish: 'results',
  run({ params }) {
    const { dim } = params;
    const density = params.density[0]!;
    // dim + 0.5 is the thesis's example of a radius out of reach.
    return ascending([...new Set([dim + 0.5, dim + 1, ...params.alpha])]).map((alpha) => {
      const network = { dim, density, alpha, fading: { kind: 'none' } } as const;
      const radius = truncationRadius(params.distribution.truncation_error, dim, alpha);
      return {
        alpha,
        density,
        radius,
        points: meanCount({ dim, density, r1: 0, r2: radius }),
        near_mean: boundedMean(radius, network),
        far_mean: farFieldMean(radius, network),
        points_with_far_field: enoughPoints(network, dim),
      };
    });
  },
});
