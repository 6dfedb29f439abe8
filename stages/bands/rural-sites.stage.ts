import { defineStage, InputError } from '../../pipeline/index.js';
import { readStations } from '../inputs/places.js';
import { isWithin } from '../models/geography.js';
import area from './area.stage.js';
import config from './bands.config.js';
import { areaOf, ruralGrid, siteOf, stationColumns, userStations } from './local.js';
import places from './places.stage.js';
import { standInRuralSites } from './stand-ins.js';

export default defineStage({
  name: 'bands/rural-sites',
  description: "the user's rural base stations, or a stand-in: villages drawn at random",
  config,
  params: ['seed', 'model', 'rural', 'rural_stations', 'rural_stations_format', 'height_m', 'eirp_dbm'],
  inputs: { area, places },
  columns: stationColumns,
  run({ params, inputs, files }) {
    const { side_km } = params.rural;
    const grid = ruralGrid(side_km);
    if (files.rural_stations) {
      const format = { ...params.rural_stations_format, key: 'bands.rural_stations_format' };
      const stations = userStations(
        readStations(files.rural_stations, format, params.model),
        areaOf(inputs.area),
        params,
      );
      if (stations.some((station) => isWithin(grid, siteOf(station)))) return stations;
      throw new InputError(
        `No station of ${params.rural_stations} lies in the ${side_km} km rural square. Raise \`bands.rural.side_km\`, or move \`bands.centre\`.`,
      );
    }
    return standInRuralSites(params.seed, params, inputs.places);
  },
});
