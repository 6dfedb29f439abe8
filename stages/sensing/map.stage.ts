import { column, defineStage } from '../../pipeline/index.js';
import { combinations, linearGrid } from '../models/numerics/grid.js';
import { energyDetector, missedDetection } from '../models/sensing/detector.js';
import { sensingSnrDb } from '../models/sensing/dish.js';
import config from './sensing.config.js';
import { stationOf, stationParams } from './station.js';

export default defineStage({
  name: 'sensing/map',
  description: 'missed detection over both elevation angles, degree by degree',
  config,
  params: ['samples', ...stationParams, 'target'],
  columns: {
    satellite_deg: column.number('deg'),
    primary_deg: column.number('deg'),
    missed_detection: column.number(),
    meets_target: column.boolean(),
  },
  key: ['satellite_deg', 'primary_deg'],
  run({ params }) {
    const detector = energyDetector(params.samples, params.target.false_alarm);
    const degrees = linearGrid(0, 90, 91);
    const missByOffAxis = degrees.map((offAxisDeg) =>
      missedDetection(detector, sensingSnrDb(stationOf(params), offAxisDeg)),
    );
    return combinations({ satellite_deg: degrees, primary_deg: degrees }).map((cell) => {
      const miss = missByOffAxis[Math.abs(cell.satellite_deg - cell.primary_deg)]!;
      return { ...cell, missed_detection: miss, meets_target: miss <= params.target.missed_detection };
    });
  },
});
