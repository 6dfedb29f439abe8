import { InputError } from '../../pipeline/index.js';
import { radians } from '../models/angles.js';
import { cellAt, cellKmOf } from '../models/census/grid.js';
import { KM_PER_DEGREE, overlapOf } from '../models/geography.js';
import { extentOf, windowOf, type Lattice } from '../models/terrain/raster.js';
import { outerBox, readOver, type RasterSource } from './raster-source.js';

export const POPULATION_UNITS = ['per-cell', 'per-km2'] as const;
/** A raster's cell is cut into pieces of at most a third of the grid's cell, but into no more than these a side. */
const MAX_PIECES = 2000;

/** Residents in each cell of the grid. They are spread evenly over each cell of the raster; no data is no one. */
export async function residentsFromRaster(
  source: RasterSource,
  unit: (typeof POPULATION_UNITS)[number],
  grid: Lattice,
): Promise<Float64Array> {
  const residents = new Float64Array(grid.columns * grid.rows);
  const box = overlapOf(outerBox(source), extentOf(grid, 0.5));
  if (!box) return residents;
  const raster = await readOver(source, box);
  const { projection } = source;
  const { xStep, yStep } = raster;
  const kmPerUnit = projection ? 0.001 : KM_PER_DEGREE;
  const pieces = Math.min(MAX_PIECES, Math.ceil((3 * Math.max(xStep, yStep) * kmPerUnit) / cellKmOf(grid)));
  const { left, top, columns, rows } = windowOf(raster, projection ? source.extent : box);

  for (let row = top; row < top + rows; row++) {
    const y = raster.y - row * yStep;
    const cellKm2 = xStep * yStep * kmPerUnit ** 2 * (projection ? 1 : Math.cos(radians(y)));
    for (let column = left; column < left + columns; column++) {
      const [x, value] = [raster.x + column * xStep, raster.values[row * raster.columns + column]!];
      if (value < 0) {
        throw new InputError(
          `${source.name} has ${value} residents at x = ${+x.toFixed(5)}, y = ${+y.toFixed(5)}. If that marks no data, ` +
            `declare it: gdal_translate -a_nodata ${value} IN out.tif`,
        );
      }
      if (!(value > 0)) continue;
      const share = (unit === 'per-km2' ? value * cellKm2 : value) / pieces ** 2;
      for (let piece = 0; piece < pieces ** 2; piece++) {
        const east = x + (((piece % pieces) + 0.5) / pieces - 0.5) * xStep;
        const north = y + ((Math.floor(piece / pieces) + 0.5) / pieces - 0.5) * yStep;
        const [lon, lat] = projection ? projection.inverse(east, north) : [east, north];
        const cell = cellAt(grid, { lat, lon });
        if (cell >= 0) residents[cell]! += share;
      }
    }
  }
  return residents;
}
