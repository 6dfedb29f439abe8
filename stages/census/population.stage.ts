import { column, defineStage, InputError, type OutputOf, type Stored } from '../../pipeline/index.js';
import { residentsFromRaster } from '../inputs/population-raster.js';
import { isRaster, openRaster } from '../inputs/rasters.js';
import { spreadTowns } from '../models/bands/population.js';
import { cellKmOf, cellsOf, cellTestOf, countPixels, onGrid, type PixelGrid } from '../models/census/grid.js';
import { reducedGrid, tilesOf, type Tile } from '../models/census/tiles.js';
import type { Lattice } from '../models/terrain/raster.js';
import { releasedAsText } from '../shared/released.js';
import config from './census.config.js';
import grid from './grid.stage.js';
import { asBytes, tilesColumn } from './pieces.js';
import { gridColumns, gridOf, gridRow, onlyRow } from './raster-rows.js';
import places from './places.stage.js';

/** Residents are spread over so many cells a side at a time. It is a multiple of every tile's side. */
const BLOCK_SIDE = 1024;

type Block = Lattice & { left: number; top: number };

function blockAt({ x, y, xStep, yStep, columns, rows }: Lattice, { left, top }: Tile): Block {
  const size = { columns: Math.min(BLOCK_SIDE, columns - left), rows: Math.min(BLOCK_SIDE, rows - top) };
  return { x: x + left * xStep, y: y - top * yStep, xStep, yStep, ...size, left, top };
}

/** By cell of the block, from the north-west. */
function residentsFromTowns(
  towns: readonly OutputOf<typeof places>[],
  densityKm2: number,
  pixels: PixelGrid,
  isCountry: boolean,
  block: Block,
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
  return spreadTowns(discs, { columns, rows, cellKm: cellKmOf(pixels) }, isHome, block);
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
    /** For each pixel of `grid`. On a reduced map, those of the square of pixels that it stands for. */
    residents: releasedAsText(column.bytes(Float32Array)),
    grid: column.record(gridColumns),
    tiles: tilesColumn,
  },
  async run({ params, inputs, files: { population: file }, warn, store }) {
    const region = onlyRow(inputs.grid);
    const [pixels, side, stride] = [gridOf(region), region.tile_side, region.map_stride];
    const source = !file ? ('geonames' as const) : isRaster(file) ? ('raster' as const) : ('places' as const);
    const [raster, towns] = [source === 'raster' && openRaster(file!), inputs.places.objects()];
    const map = reducedGrid(pixels, stride);
    const byMapCell = new Float64Array(map.columns * map.rows);
    /** By a tile's first cell. */
    const stored = new Map<number, Stored>();
    let total = 0;
    for (const part of tilesOf(pixels, BLOCK_SIDE)) {
      const block = blockAt(pixels, part);
      const byCell = raster
        ? await residentsFromRaster(raster, params.population_raster_unit, block)
        : residentsFromTowns(towns, params.town_density_km2, pixels, region.source === 'country', block);
      for (const tile of tilesOf(part.grid, side)) {
        const residents = new Float32Array(countPixels(tile.grid));
        cellsOf(tile.grid).forEach((cell, pixel) => {
          const [column, row] = [cell % pixels.columns, Math.floor(cell / pixels.columns)];
          residents[pixel] = byCell[(row - block.top) * block.columns + column - block.left]!;
          byMapCell[Math.floor(row / stride) * map.columns + Math.floor(column / stride)]! += residents[pixel];
          total += residents[pixel];
        });
        if (stride > 1) stored.set(tile.grid.runs[0]![0], store.write(asBytes(residents)));
      }
    }
    if (total === 0 && file) {
      throw new InputError(
        `${file.name} has no residents in the region. Check that latitude and longitude are not swapped, and that it covers \`census.region\`.`,
      );
    }
    if (total === 0) warn('GeoNames has no town in the region, so there are no shares of the population.');
    const residents = Float32Array.from(cellsOf(map), (cell) => byMapCell[cell]!);
    const tiles =
      stride > 1
        ? { grid: pixels, side, values: tilesOf(pixels, side).map(({ grid }) => stored.get(grid.runs[0]![0])!) }
        : null;
    return [{ source, name: file?.name ?? '', total, residents, grid: gridRow(map), tiles }];
  },
});
