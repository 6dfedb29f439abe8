import { column, defineStage } from '../../pipeline/index.js';
import { loadGeoNames, readPopulation } from '../inputs/places.js';
import { isWithin, toLocal } from '../models/geography.js';
import area from './area.stage.js';
import config from './bands.config.js';
import { areaOf, positionColumns, positionOf } from './local.js';

/** Holds the largest rural square, and the towns whose discs reach into the area. */
const MARGIN_KM = 250;

export default defineStage({
  name: 'bands/places',
  description: "the towns in and around the area, from GeoNames or the user's file",
  config,
  params: ['population'],
  inputs: { area },
  columns: {
    name: column.text(),
    ...positionColumns,
    residents: column.number(),
    area_km2: column.optional(column.number('km2')),
  },
  async run({ inputs, files }) {
    const grid = areaOf(inputs.area);
    return (files.population ? readPopulation(files.population) : await loadGeoNames()).flatMap((place) => {
      const site = toLocal(grid, place);
      return isWithin(grid, site, MARGIN_KM) ? [{ ...place, ...positionOf(site), residents: place.population }] : [];
    });
  },
});
