import { column, defineStage } from '../../pipeline/index.js';
import { coverageTerms, noiseFactor, type NoiseFactor } from '../models/cellular/coverage.js';
import {
  meijerCorrectionFactor,
  meijerFactor,
  meijerLogArgument,
  meijerOrders,
  meijerSeriesFactor,
} from '../models/cellular/meijer-forms.js';
import { logFromDb } from '../models/decibels.js';
import { parseFading } from '../models/fading.js';
import { ascending, combinations } from '../models/numerics/grid.js';
import config from './coverage.config.js';

const error = column.optional(column.residual(1e-10));

export default defineStage({
  name: 'coverage/meijer',
  description: 'the Meijer-G forms (2.16) and (2.18) and the series (2.27), against the integral',
  config,
  params: ['alpha', 'density', 'rho', 'interferer_fading', 'cross_check'],
  columns: {
    alpha: column.number(),
    density: column.number('1/area'),
    snr_db: column.number('dB'),
    integral: column.number(),
    // These are empty where alpha is no simple fraction, or the form overflows.
    log10_argument: column.optional(column.number()),
    meijer_error: error,
    correction_error: error,
    series_error: error,
  },
  key: ['alpha', 'snr_db'],
  publish: 'results',
  run({ params }) {
    const { rho, cross_check: check } = params;
    const interfererFading = parseFading(params.interferer_fading);
    const points = combinations({
      alpha: params.alpha,
      density: [params.density[0]!],
      snr_db: ascending(check.snr_db),
    });
    return points.map((point) => {
      const network = { ...point, snrDb: point.snr_db, rho, interfererFading };
      const { beta, logK } = coverageTerms(network)(logFromDb(check.threshold_db));
      const coverageBy = (factor: NoiseFactor): number => factor(logK, point.alpha) / beta;
      const ifDefined = (compute: () => number): number | null => {
        const value = meijerOrders(point.alpha) ? compute() : NaN;
        return Number.isFinite(value) ? value : null;
      };
      const integral = coverageBy(noiseFactor);
      const errorOf = (factor: NoiseFactor): number | null => ifDefined(() => Math.abs(coverageBy(factor) - integral));
      return {
        ...point,
        integral,
        log10_argument: ifDefined(() => meijerLogArgument(logK, point.alpha) / Math.LN10),
        meijer_error: errorOf(meijerFactor),
        correction_error: errorOf(meijerCorrectionFactor),
        series_error: errorOf(meijerSeriesFactor),
      };
    });
  },
});
