import { column, defineStage } from '../../pipeline/index.js';
import { fromDb } from '../models/decibels.js';
import { refineGrid } from '../models/numerics/grid.js';
import { missedDetection, type EnergyDetector } from '../models/sensing/detector.js';
import { fusedMiss } from '../models/sensing/fusion.js';
import { curveParams, detectorsFor, pointColumns, pointKey, rocCurves, type Curve } from './curves.js';
import config from './sensing.config.js';

/** Noise alone is taken at its loudest, for which the threshold was set. */
function sensorMiss({ family, snr_db, fading }: Curve, detector: EnergyDetector): number {
  if (family !== 'noise-only') return missedDetection(detector, snr_db, fading);
  const { samples, threshold, noiseUncertaintyDb = 0 } = detector;
  return missedDetection({ samples, threshold: threshold / fromDb(noiseUncertaintyDb) }, snr_db);
}

export default defineStage({
  name: 'sensing/analytic',
  description: 'complementary ROC curves from the chi-square laws, for one sensor and for several that vote',
  config,
  params: curveParams,
  columns: { ...pointColumns, analytic: column.number() },
  key: pointKey,
  run({ params }) {
    const falseAlarms = refineGrid(params.false_alarm, 'log');
    const detectorsOf = detectorsFor(falseAlarms, params.noise_uncertainty_db);
    return rocCurves(params).flatMap((curve) =>
      detectorsOf(curve).map((detector, index) => ({
        ...curve,
        false_alarm: falseAlarms[index]!,
        analytic: fusedMiss(curve, sensorMiss(curve, detector)),
      })),
    );
  },
});
