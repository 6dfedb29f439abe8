import { defineConfig, type Problem } from '../../pipeline/index.js';
import { checkBandwidth, checkWalls, MAX_ANTENNA_M } from '../shared/ray-params.js';
import { params } from './params.js';

export default defineConfig({
  topic: 'hidden-node',
  params,
  check({ buildings, paths, transmitter, town_altitude_m, walls }) {
    const problems: Problem[] = checkWalls(walls, transmitter.frequency_mhz, 'walls.', 'transmitter.frequency_mhz');
    problems.push(...checkBandwidth(transmitter.bandwidth_mhz, transmitter.frequency_mhz, 'transmitter.'));
    const refuse = (key: string, others: string[], message: string): void => {
      problems.push({ key, with: others, message });
    };
    const { altitude_m, lat, lon, distance_km } = transmitter;
    if (!(altitude_m > town_altitude_m && altitude_m <= town_altitude_m + MAX_ANTENNA_M)) {
      const range = `above town_altitude_m (${town_altitude_m}), by up to ${MAX_ANTENNA_M} m, but is ${altitude_m}`;
      const message = `must be ${range}. To give a height above the ground, set town_altitude_m to 0.`;
      refuse('transmitter.altitude_m', ['town_altitude_m'], message);
    }
    if ((lat === undefined) !== (lon === undefined)) {
      refuse('transmitter.lat', ['transmitter.lon'], 'and transmitter.lon go together. Give both, or neither.');
    } else if (lat !== undefined && distance_km !== undefined) {
      refuse('transmitter.distance_km', ['transmitter.lat'], 'and its coordinates both place it. Keep one.');
    }
    const needsBuildings = 'needs `buildings`, as the stand-in towns lie nowhere on the map.';
    if (!buildings && lat !== undefined) refuse('transmitter.lat', [], needsBuildings);
    if (!buildings && paths) refuse('paths', [], needsBuildings);
    return problems;
  },
});
