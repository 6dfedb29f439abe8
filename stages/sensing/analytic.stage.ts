import { column, defineStage } from '../../pipeline/index.js';
import { refineGrid } from '../models/numerics/grid.js';
import { missedDetection } from '../models/sensing/detector.js';
import { fusedMiss } from '../models/sensing/fusion.js';
import { curveParams, detectorFor, pointColumns, pointKey, rocCurves } from './curves.js';
import config from './sensing.config.js';

export default defineStage({
  name: 'sensing/analytic',
  description: 'complementary ROC curves from the chi-square laws, for one sensor and for several that vote',
  config,
  params: curveParams,
  columns: { ...pointColumns, analytic: column.number() },
  key: pointKey,
  run: ({ params }) =>
    rocCurves(params).flatMap((curve) =>
      refineGrid(params.false_alarm, 'log').map((false_alarm) => {
        const miss = missedDetection(detectorFor(curve, false_alarm), curve.snr_db, curve.fading);
        return { ...curve, false_alarm, analytic: fusedMiss(curve, miss) };
      }),
    ),
});
