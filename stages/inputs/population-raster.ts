import { InputError } from '../../pipeline/index.js';
import { radians } from '../models/angles.js';
import { cellAt, cellKmOf } from '../models/census/grid.js';
import { KM_PER_DEGREE, overlapOf, toLocal, type Box } from '../models/geography.js';
import { extentOf, windowOf, type Lattice, type Raster } from '../models/terrain/raster.js';
import { outerBox, ownBox, stripsOf, type RasterSource } from './raster-source.js';

export const POPULATION_UNITS = ['per-cell', 'per-km2'] as const;
/** A raster's cell is cut into pieces of at most a third of the grid's cell, but into no more than these a side. */
const MAX_PIECES = 2000;
/** A map that is this near to its scale on our sphere, as UTM is, is taken at its word. */
const TRUE_SCALE = 0.01;

/** A cell's longer side and its area on the ground. In Mercator's projection these are far from what its metres say. */
function measureCell(
  { projection, cellUnit }: RasterSource,
  { xStep, yStep }: Lattice,
  x: number,
  y: number,
): [km: number, km2: number] {
  if (!projection)
    return [Math.max(xStep, yStep) * KM_PER_DEGREE, xStep * yStep * KM_PER_DEGREE ** 2 * Math.cos(radians(y))];
  const [lon, lat] = projection.inverse(x, y);
  const towards = ([toLon, toLat]: readonly [number, number]): ReturnType<typeof toLocal> =>
    toLocal({ lat, lon }, { lat: toLat, lon: toLon });
  const [east, north] = [towards(projection.inverse(x + xStep / 2, y)), towards(projection.inverse(x, y + yStep / 2))];
  const [km2, statedKm2] = [4 * Math.abs(east.xKm * north.yKm - east.yKm * north.xKm), (xStep * yStep) / 1e6];
  const isTrue = cellUnit === 'm' && !(Math.abs(km2 / statedKm2 - 1) > TRUE_SCALE);
  if (isTrue) return [Math.max(xStep, yStep) / 1000, statedKm2];
  return [2 * Math.max(Math.hypot(east.xKm, east.yKm), Math.hypot(north.xKm, north.yKm)), km2];
}

function spread(
  source: RasterSource,
  raster: Raster,
  box: Box,
  isDensity: boolean,
  grid: Lattice,
  residents: Float64Array,
): void {
  const { projection } = source;
  const { xStep, yStep } = raster;
  const gridKm = cellKmOf(grid);
  const { left, top, columns, rows } = windowOf(raster, box);
  for (let row = top; row < top + rows; row++) {
    const y = raster.y - row * yStep;
    for (let column = left; column < left + columns; column++) {
      const [x, value] = [raster.x + column * xStep, raster.values[row * raster.columns + column]!];
      if (value < 0) {
        throw new InputError(
          `${source.name} has ${value} residents at x = ${+x.toFixed(5)}, y = ${+y.toFixed(5)}. If that marks no data, ` +
            `declare it: gdal_translate -a_nodata ${value} IN out.tif`,
        );
      }
      if (!(value > 0)) continue;
      const [sideKm, cellKm2] = measureCell(source, raster, x, y);
      const pieces = Math.min(MAX_PIECES, Math.ceil((3 * sideKm) / gridKm) || 1);
      const share = (isDensity ? value * cellKm2 || 0 : value) / pieces ** 2;
      for (let piece = 0; piece < pieces ** 2; piece++) {
        const east = x + (((piece % pieces) + 0.5) / pieces - 0.5) * xStep;
        const north = y + ((Math.floor(piece / pieces) + 0.5) / pieces - 0.5) * yStep;
        const [lon, lat] = projection ? projection.inverse(east, north) : [east, north];
        const cell = cellAt(grid, { lat, lon });
        if (cell >= 0) residents[cell]! += share;
      }
    }
  }
}

/** Residents in each cell of the grid. They are spread evenly over each cell of the raster; no data is no one. */
export async function residentsFromRaster(
  source: RasterSource,
  unit: (typeof POPULATION_UNITS)[number],
  grid: Lattice,
): Promise<Float64Array> {
  const residents = new Float64Array(grid.columns * grid.rows);
  const shared = overlapOf(outerBox(source), extentOf(grid, 0.5));
  if (!shared) return residents;
  const box = ownBox(source, shared);
  for await (const raster of stripsOf(source, box)) spread(source, raster, box, unit === 'per-km2', grid, residents);
  return residents;
}
