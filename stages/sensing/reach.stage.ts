import { column, defineStage } from '../../pipeline/index.js';
import { findCrossing } from '../models/numerics/roots.js';
import { energyDetector, missedDetection } from '../models/sensing/detector.js';
import { sensingSnrDb } from '../models/sensing/dish.js';
import config from './sensing.config.js';
import { stationOf, stationParams } from './station.js';

const WINDOW_FACTORS = [1, 4, 16, 64];
const MAX_SAMPLES = 100_000_000;

export default defineStage({
  name: 'sensing/reach',
  description: 'how far off its axis the dish still meets the target, for this window and longer ones',
  config,
  params: ['samples', ...stationParams, 'target'],
  columns: {
    samples: column.integer(),
    /** Empty where the target is missed even on the axis; 180 where it is met at every angle. */
    widest_angle_deg: column.optional(column.number('deg')),
    back_lobe_miss: column.number(),
  },
  key: ['samples'],
  publish: 'results',
  run: ({ params: { target, ...params } }) =>
    WINDOW_FACTORS.map((factor) => factor * params.samples)
      .filter((samples) => samples <= MAX_SAMPLES)
      .map((samples) => {
        const detector = energyDetector(samples, target.false_alarm);
        const missAt = (offAxisDeg: number): number =>
          missedDetection(detector, sensingSnrDb(stationOf(params), offAxisDeg));
        const excess = (offAxisDeg: number): number => missAt(offAxisDeg) - target.missed_detection;
        const widest_angle_deg = excess(0) > 0 ? null : excess(180) <= 0 ? 180 : findCrossing(excess, 0, 180);
        return { samples, widest_angle_deg, back_lobe_miss: missAt(180) };
      }),
});
