import { column, defineStage, InputError, type OutputOf } from '../../pipeline/index.js';
import { residentsFromRaster } from '../inputs/population-raster.js';
import { isRaster, openRaster } from '../inputs/rasters.js';
import { spreadTowns } from '../models/bands/population.js';
import { cellKmOf, cellsOf, cellTestOf, onGrid, type PixelGrid } from '../models/census/grid.js';
import { releasedAsText } from '../shared/released.js';
import config from './census.config.js';
import grid from './grid.stage.js';
import { gridOf, onlyRow } from './raster-rows.js';
import places from './places.stage.js';

/** By cell, from the north-west. */
function residentsFromTowns(
  towns: readonly OutputOf<typeof places>[],
  densityKm2: number,
  pixels: PixelGrid,
  isCountry: boolean,
): Float64Array {
  const { columns, rows } = pixels;
  const discs = towns.map((town) => {
    const { xKm, yKm } = onGrid(pixels, town);
    // A town's stated area may be mostly fields, so it is only an upper limit on the built-up area.
    const areaKm2 = Math.min(town.area_km2 || Infinity, town.population / densityKm2);
    // `spreadTowns` counts rows from the south and this grid from the north, so y is flipped.
    return { xKm, yKm: -yKm, residents: town.population, areaKm2 };
  });
  const isHome = isCountry ? cellTestOf(pixels) : undefined;
  return spreadTowns(discs, { columns, rows, cellKm: cellKmOf(pixels) }, isHome);
}

export default defineStage({
  name: 'census/population',
  description: 'residents in each pixel',
  config,
  params: ['population', 'population_raster_unit', 'town_density_km2'],
  inputs: { grid, places },
  columns: {
    source: column.text<'geonames' | 'places' | 'raster'>(),
    name: column.text(),
    total: column.number(),
    /** For each pixel. */
    residents: releasedAsText(column.bytes(Float32Array)),
  },
  async run({ params, inputs, files: { population: file }, warn }) {
    const pixels = gridOf(onlyRow(inputs.grid));
    const source = !file ? ('geonames' as const) : isRaster(file) ? ('raster' as const) : ('places' as const);
    const byCell =
      source === 'raster'
        ? await residentsFromRaster(await openRaster(file!), params.population_raster_unit, pixels)
        : residentsFromTowns(
            inputs.places.objects(),
            params.town_density_km2,
            pixels,
            onlyRow(inputs.grid).source === 'country',
          );
    const residents = Float32Array.from(cellsOf(pixels), (cell) => byCell[cell]!);
    const total = residents.reduce((sum, count) => sum + count, 0);
    if (total === 0 && file) {
      throw new InputError(
        `${file.name} has no residents in the region. Check that latitude and longitude are not swapped, and that it covers \`census.region\`.`,
      );
    }
    if (total === 0) warn('GeoNames has no town in the region, so there are no shares of the population.');
    return [{ source, name: file?.name ?? '', total, residents }];
  },
});
