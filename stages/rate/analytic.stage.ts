import { column, defineStage } from '../../pipeline/index.js';
import { natsToBits, rateBySnr } from '../models/cellular/rate.js';
import { parseFading } from '../models/fading.js';
import { refineGrid } from '../models/numerics/grid.js';
import { curveParams, NATS, pointColumns, pointKey, rateCurves } from './curves.js';
import config from './rate.config.js';

export default defineStage({
  name: 'rate/analytic',
  description: 'the average rate (3.8) and its upper bound (3.11)',
  config,
  params: curveParams,
  columns: {
    ...pointColumns,
    analytic: column.number(NATS),
    analytic_bits: column.number('bit/s/Hz'),
    upper_bound: column.number(NATS),
  },
  key: pointKey,
  shards: {
    list: ({ params }) => rateCurves(params),
    compute([curve]) {
      const [signalFading, interfererFading] = [parseFading(curve.signal_fading), parseFading(curve.interferer_fading)];
      const rateAt = rateBySnr({ ...curve, signalFading, interfererFading });
      const upper_bound = rateAt(Infinity);
      const points = refineGrid(curve.snrsDb, 'linear', 30).map((snr_db) => {
        const analytic = rateAt(snr_db);
        return { snr_db, analytic, analytic_bits: natsToBits(analytic), upper_bound };
      });
      return [points];
    },
  },
  run: ({ shards }) => shards.flatMap(({ task, result }) => result.map((point) => ({ ...task, ...point }))),
});
