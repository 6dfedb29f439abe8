import { column, defineStage } from '../../pipeline/index.js';
import { coverageProbability, coverageUpperBound } from '../models/cellular/coverage.js';
import { parseFading } from '../models/fading.js';
import { combinations, refineGrid } from '../models/numerics/grid.js';
import config from './coverage.config.js';
import { allThresholdsDb, curveParams, pointColumns, pointKey } from './curves.js';

export default defineStage({
  name: 'coverage/analytic',
  description: 'the coverage probability (2.9) and its upper bound (2.17)',
  config,
  params: curveParams,
  columns: { ...pointColumns, analytic: column.number(), upper_bound: column.number() },
  key: pointKey,
  run({ params }) {
    const { alpha, density, snr_db, rho } = params;
    const interfererFading = parseFading(params.interferer_fading);
    const threshold_db = refineGrid(allThresholdsDb(params), 'linear', 70);
    return combinations({ alpha, density, snr_db, threshold_db }).map((point) => {
      const network = { ...point, snrDb: point.snr_db, rho, interfererFading };
      return {
        ...point,
        analytic: coverageProbability(point.threshold_db, network),
        upper_bound: coverageUpperBound(point.threshold_db, network),
      };
    });
  },
});
