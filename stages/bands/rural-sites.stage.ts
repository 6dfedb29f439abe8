import { defineStage, InputError } from '../../pipeline/index.js';
import { readStations } from '../inputs/places.js';
import { isWithin } from '../models/geography.js';
import { MODELS } from '../models/propagation/models.js';
import area from './area.stage.js';
import config from './bands.config.js';
import { areaOf, misplaced, ruralGrid, siteOf, stationColumns, userStations } from './local.js';
import places from './places.stage.js';
import { standInRuralSites } from './stand-ins.js';

export default defineStage({
  name: 'bands/rural-sites',
  description: "the user's rural base stations, or a stand-in: villages drawn at random",
  config,
  params: ['seed', 'model', 'rural', 'rural_stations', 'rural_stations_format', 'height_m', 'eirp_dbm'],
  inputs: { area, places },
  columns: stationColumns,
  run({ params, inputs, files, warn }) {
    const { side_km } = params.rural;
    const grid = ruralGrid(side_km);
    if (files.rural_stations) {
      const format = { ...params.rural_stations_format, key: 'bands.rural_stations_format', onWarning: warn };
      const records = readStations(files.rural_stations, format, params.model);
      const square = { ...areaOf(inputs.area), ...grid };
      const stations = userStations(records, square, params);
      const reachKm = MODELS[params.model].ranges.distanceKm.atMost;
      for (const text of misplaced(files.rural_stations.name, records, square, reachKm)) warn(text);
      if (stations.some((station) => isWithin(grid, siteOf(station)))) return stations;
      throw new InputError(
        `No station of ${params.rural_stations} lies in the ${side_km} km rural square. Raise \`bands.rural.side_km\`, or move \`bands.centre\`.`,
      );
    }
    return standInRuralSites(params.seed, params, inputs.places);
  },
});
