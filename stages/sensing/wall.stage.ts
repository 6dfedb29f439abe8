import { column, defineStage } from '../../pipeline/index.js';
import { combinations, linearGrid } from '../models/numerics/grid.js';
import { energyDetector } from '../models/sensing/detector.js';
import { snrNeededDb, snrWallDb } from '../models/sensing/snr-wall.js';
import config from './sensing.config.js';
import { uncertaintiesOf } from './station.js';

const SAMPLES = linearGrid(0, 6, 19).map((exponent) => Math.round(10 ** exponent));

export default defineStage({
  name: 'sensing/wall',
  description: 'the SNR that each number of samples needs to meet the target, as the noise power grows uncertain',
  config,
  params: ['target', 'noise_uncertainty_db', 'compared_uncertainty_db'],
  columns: {
    noise_uncertainty_db: column.number('dB'),
    samples: column.integer(),
    snr_db: column.number('dB'),
    /** Empty where the noise power is known. */
    wall_db: column.optional(column.number('dB')),
  },
  key: ['noise_uncertainty_db', 'samples'],
  publish: 'results',
  run: ({ params: { target, ...params } }) =>
    combinations({ noise_uncertainty_db: uncertaintiesOf(params), samples: SAMPLES }).flatMap((row) => {
      const { samples, noise_uncertainty_db: uncertaintyDb } = row;
      const snr_db = snrNeededDb(energyDetector(samples, target.false_alarm, uncertaintyDb), target.missed_detection);
      return snr_db === null ? [] : { ...row, snr_db, wall_db: uncertaintyDb > 0 ? snrWallDb(uncertaintyDb) : null };
    }),
});
