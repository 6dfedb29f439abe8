import { column, defineStage } from '../../pipeline/index.js';
import { readPopulation } from '../inputs/places.js';
import { isWithin, toLocal, type LatLon } from '../models/geography.js';
import { townsNear } from '../shared/towns.js';
import area from './area.stage.js';
import config from './bands.config.js';
import { areaOf, positionColumns, positionOf } from './local.js';

/** Holds the largest rural square, and the towns whose discs reach into the area. */
const MARGIN_KM = 250;

export default defineStage({
  name: 'bands/places',
  description: "the towns in and around the area, from GeoNames or the user's file",
  config,
  params: ['population', 'population_format', 'region'],
  inputs: { area },
  columns: {
    name: column.text(),
    ...positionColumns,
    residents: column.number(),
    area_km2: column.optional(column.number('km2')),
  },
  async run({ params, inputs, files, warn }) {
    const grid = areaOf(inputs.area);
    const isNear = (place: LatLon): boolean => isWithin(grid, toLocal(grid, place), MARGIN_KM);
    const own = files.population && readPopulation(files.population, { ...params.population_format, onWarning: warn });
    const places = await townsNear(isNear, own, files.region, 'bands.region');
    return places.map((place) => ({ ...place, ...positionOf(toLocal(grid, place)), residents: place.population }));
  },
});
