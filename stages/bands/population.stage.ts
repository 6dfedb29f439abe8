import { column, defineStage, InputError } from '../../pipeline/index.js';
import { spreadTowns, townRadiusKm } from '../models/bands/population.js';
import { cellCentres, isWithin } from '../models/geography.js';
import area from './area.stage.js';
import config from './bands.config.js';
import { areaOf, positionColumns, positionOf, regionTestOf, siteOf } from './local.js';
import places from './places.stage.js';

export default defineStage({
  name: 'bands/population',
  description: 'residents in each cell of the grid, row by row from the south-west (Figure 5.8)',
  config,
  params: ['town_density_km2'],
  inputs: { area, places },
  columns: { ...positionColumns, residents: column.number() },
  run({ params, inputs }) {
    const grid = areaOf(inputs.area);
    // A town's stated area may be mostly fields, so it is only an upper limit on the built-up area.
    const towns = inputs.places
      .objects()
      .map((place) => ({
        ...siteOf(place),
        residents: place.residents,
        areaKm2: Math.min(place.area_km2 || Infinity, place.residents / params.town_density_km2),
      }))
      .filter((town) => isWithin(grid, town, townRadiusKm(town) + grid.cellKm));
    const isInRegion = regionTestOf(inputs.area);
    const spread = spreadTowns(towns, grid, inputs.area.get('is_country', 0) ? isInRegion : undefined);
    const residents = spread.map((count, cell) => (isInRegion(cell) ? count : 0));
    if (!residents.some((count) => count > 0)) {
      throw new InputError(
        `No one lives in the area about latitude ${grid.lat.toFixed(3)}, longitude ${grid.lon.toFixed(3)}. Check that latitude and ` +
          'longitude are not swapped, and give a `bands.population` that covers it or a wider `bands.region`.',
      );
    }
    return cellCentres(grid).map((cell, index) => ({ ...positionOf(cell), residents: residents[index]! }));
  },
});
