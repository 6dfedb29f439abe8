import { column, defineStage } from '../../pipeline/index.js';
import { energyDetector } from '../models/sensing/detector.js';
import { sensingSnrDb } from '../models/sensing/dish.js';
import { snrWallDb } from '../models/sensing/snr-wall.js';
import { missByAngle, widestAngleDeg, windowLengthsFrom } from './reach.js';
import config from './sensing.config.js';
import { stationOf, stationParams, uncertaintiesOf } from './station.js';

export default defineStage({
  name: 'sensing/uncertainty',
  description: 'how far off its axis the dish still meets the target, as the noise power grows uncertain',
  config,
  params: ['samples', ...stationParams, 'target', 'noise_uncertainty_db', 'compared_uncertainty_db'],
  columns: {
    noise_uncertainty_db: column.number('dB'),
    /** Empty for a window without end, which hears whatever lies above the SNR wall. */
    samples: column.optional(column.integer()),
    /** Empty where the target is missed even on the axis; 180 where it is met at every angle. */
    widest_angle_deg: column.optional(column.number('deg')),
  },
  key: ['noise_uncertainty_db', 'samples'],
  publish: 'results',
  run({ params: { target, ...params } }) {
    const station = stationOf(params);
    return uncertaintiesOf(params).flatMap((noise_uncertainty_db) => {
      const windows = windowLengthsFrom(params.samples).map((samples) => {
        const missAt = missByAngle(station, energyDetector(samples, target.false_alarm, noise_uncertainty_db));
        const widest_angle_deg = widestAngleDeg((offAxisDeg) => missAt(offAxisDeg) - target.missed_detection);
        return { noise_uncertainty_db, samples, widest_angle_deg };
      });
      const wallDb = snrWallDb(noise_uncertainty_db);
      const widest_angle_deg = widestAngleDeg((offAxisDeg) => wallDb - sensingSnrDb(station, offAxisDeg));
      return [...windows, { noise_uncertainty_db, samples: null, widest_angle_deg }];
    });
  },
});
