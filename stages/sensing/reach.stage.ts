import { column, defineStage } from '../../pipeline/index.js';
import { energyDetector } from '../models/sensing/detector.js';
import { missByAngle, widestAngleDeg, windowLengthsFrom } from './reach.js';
import config from './sensing.config.js';
import { stationOf, stationParams } from './station.js';

export default defineStage({
  name: 'sensing/reach',
  description: 'how far off its axis the dish still meets the target, for this window and longer ones',
  config,
  params: ['samples', ...stationParams, 'noise_uncertainty_db', 'target'],
  columns: {
    samples: column.integer(),
    /** Empty where the target is missed even on the axis; 180 where it is met at every angle. */
    widest_angle_deg: column.optional(column.number('deg')),
    back_lobe_miss: column.number(),
  },
  key: ['samples'],
  publish: 'results',
  run: ({ params: { target, ...params } }) =>
    windowLengthsFrom(params.samples).map((samples) => {
      const detector = energyDetector(samples, target.false_alarm, params.noise_uncertainty_db);
      const missAt = missByAngle(stationOf(params), detector);
      const widest_angle_deg = widestAngleDeg((offAxisDeg) => missAt(offAxisDeg) - target.missed_detection);
      return { samples, widest_angle_deg, back_lobe_miss: missAt(180) };
    }),
});
