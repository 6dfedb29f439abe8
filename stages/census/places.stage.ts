import { column, defineStage } from '../../pipeline/index.js';
import { isRaster } from '../inputs/rasters.js';
import { cellAt, cellTestOf } from '../models/census/grid.js';
import { widened, type LatLon } from '../models/geography.js';
import { extentOf } from '../models/terrain/raster.js';
import { townsNear } from '../shared/towns.js';
import config from './census.config.js';
import grid from './grid.stage.js';
import { gridOf, onlyRow } from './raster-rows.js';
import { userPlaces } from './user-data.js';

/** Holds the towns whose built-up area reaches into the region. */
const MARGIN_KM = 50;

export default defineStage({
  name: 'census/places',
  description: "the towns in and around the region, largest first, from GeoNames or the user's file",
  config,
  params: ['population', 'population_format', 'region'],
  inputs: { grid },
  columns: {
    name: column.text(),
    lat: column.number('deg'),
    lon: column.number('deg'),
    population: column.number(),
    area_km2: column.optional(column.number('km2')),
    in_region: column.boolean(),
  },
  async run({ params, inputs, files: { population: file, region }, warn }) {
    const pixels = gridOf(onlyRow(inputs.grid));
    const isPixel = cellTestOf(pixels);
    const [west, south, east, north] = widened(extentOf(pixels, 0.5), MARGIN_KM);
    const isNear = ({ lat, lon }: LatLon): boolean => lon >= west && lon <= east && lat >= south && lat <= north;
    // A raster names no towns, so GeoNames still labels the maps.
    const own = file && !isRaster(file) ? userPlaces(file, params, warn) : undefined;
    return (await townsNear(isNear, own, region, 'census.region'))
      .map((place) => ({ ...place, in_region: isPixel(cellAt(pixels, place)) }))
      .sort((a, b) => b.population - a.population || a.lat - b.lat || a.lon - b.lon);
  },
});
