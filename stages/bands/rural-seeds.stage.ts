import { column, defineStage } from '../../pipeline/index.js';
import { seedsFrom } from '../shared/seeds.js';
import config from './bands.config.js';
import { landscapeOf } from './landscape.js';
import places from './places.stage.js';
import { serviceParams } from './service.js';
import { ruralColumns, ruralMap, ruralServed } from './shares.js';
import { standInRuralSites } from './stand-ins.js';
import terrain from './terrain.stage.js';

export default defineStage({
  name: 'bands/rural-seeds',
  description: "the rural shares on five seeds' stand-in sites. It has no rows with the user's own sites",
  config,
  params: [...serviceParams, 'seed', 'rural', 'rural_stations', 'height_m', 'eirp_dbm'],
  inputs: { places, terrain },
  columns: { seed: column.integer(), frequency_mhz: column.number('MHz'), ...ruralColumns },
  key: ['seed', 'frequency_mhz'],
  run({ params, inputs }) {
    if (params.rural_stations) return [];
    const landscape = landscapeOf(inputs.terrain);
    return seedsFrom(params.seed).flatMap((seed) => {
      const stations = standInRuralSites(seed, params, inputs.places);
      return ruralServed(params, inputs.places, stations, ruralMap(params, stations, landscape), landscape).map(
        (row) => ({ seed, ...row }),
      );
    });
  },
});
