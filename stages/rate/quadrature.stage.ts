import { column, defineStage } from '../../pipeline/index.js';
import { averageRate, rateByGaussChebyshev } from '../models/cellular/rate.js';
import { parseFading } from '../models/fading.js';
import { ascending } from '../models/numerics/grid.js';
import { NATS } from './curves.js';
import config from './rate.config.js';

export default defineStage({
  name: 'rate/quadrature',
  description: 'the error of the Gauss-Chebyshev rule (3.10) against its number of nodes',
  config,
  params: ['alpha', 'rho', 'signal_fading', 'interferer_fading', 'spot'],
  columns: {
    alpha: column.number(),
    nodes: column.integer(),
    integral: column.number(NATS),
    gauss_chebyshev: column.number(NATS),
    relative_error: column.residual(1e-10),
  },
  key: ['alpha', 'nodes'],
  publish: 'results',
  run({ params }) {
    const { rho, spot } = params;
    const [signalFading, interfererFading] = [
      parseFading(params.signal_fading[0]!),
      parseFading(params.interferer_fading),
    ];
    return params.alpha.flatMap((alpha) => {
      const network = { alpha, density: spot.density, snrDb: spot.snr_db, rho, signalFading, interfererFading };
      const integral = averageRate(network);
      return ascending(spot.nodes).map((nodes) => {
        const rule = rateByGaussChebyshev(network, nodes);
        return { alpha, nodes, integral, gauss_chebyshev: rule, relative_error: Math.abs(rule / integral - 1) };
      });
    });
  },
});
