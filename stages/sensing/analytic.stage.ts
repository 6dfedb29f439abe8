import { column, defineStage } from '../../pipeline/index.js';
import { refineGrid } from '../models/numerics/grid.js';
import { missedDetection } from '../models/sensing/detector.js';
import { fusedMiss } from '../models/sensing/fusion.js';
import { curveParams, detectorsFor, pointColumns, pointKey, rocCurves } from './curves.js';
import config from './sensing.config.js';

export default defineStage({
  name: 'sensing/analytic',
  description: 'complementary ROC curves from the chi-square laws, for one sensor and for several that vote',
  config,
  params: curveParams,
  columns: { ...pointColumns, analytic: column.number() },
  key: pointKey,
  run({ params }) {
    const falseAlarms = refineGrid(params.false_alarm, 'log');
    const detectorsOf = detectorsFor(falseAlarms);
    return rocCurves(params).flatMap((curve) =>
      detectorsOf(curve).map((detector, index) => ({
        ...curve,
        false_alarm: falseAlarms[index]!,
        analytic: fusedMiss(curve, missedDetection(detector, curve.snr_db, curve.fading)),
      })),
    );
  },
});
