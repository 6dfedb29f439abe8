import { column, defineStage } from '../../pipeline/index.js';
import { combinations, linearGrid } from '../models/numerics/grid.js';
import { energyDetector } from '../models/sensing/detector.js';
import { missByAngle } from './reach.js';
import config from './sensing.config.js';
import { stationOf, stationParams } from './station.js';

export default defineStage({
  name: 'sensing/map',
  description: 'missed detection over both elevation angles, degree by degree',
  config,
  params: ['samples', ...stationParams, 'noise_uncertainty_db', 'target'],
  columns: {
    satellite_deg: column.number('deg'),
    primary_deg: column.number('deg'),
    missed_detection: column.number(),
    meets_target: column.boolean(),
  },
  key: ['satellite_deg', 'primary_deg'],
  run({ params }) {
    const detector = energyDetector(params.samples, params.target.false_alarm, params.noise_uncertainty_db);
    const degrees = linearGrid(0, 90, 91);
    const missByOffAxis = degrees.map(missByAngle(stationOf(params), detector));
    return combinations({ satellite_deg: degrees, primary_deg: degrees }).map((cell) => {
      const miss = missByOffAxis[Math.abs(cell.satellite_deg - cell.primary_deg)]!;
      return { ...cell, missed_detection: miss, meets_target: miss <= params.target.missed_detection };
    });
  },
});
