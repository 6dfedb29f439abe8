import { column, defineStage, InputError } from '../../pipeline/index.js';
import { cellsOver, countPixels, pixelBox, pixelsWithin, type PixelGrid } from '../models/census/grid.js';
import { reducedGrid } from '../models/census/tiles.js';
import { channelPlanOf, channelsOf } from '../models/channel-plan.js';
import { boxOf } from '../models/geography.js';
import config from './census.config.js';
import { terrainSourceOf, type TerrainSource } from './ground.js';
import { IN_TABLES, MAX_CELLS, MAX_LATITUDE, MAX_PIXELS, MAX_POWERS } from './limits.js';
import { gridColumns, gridRow } from './raster-rows.js';
import { REGION_KEYS, regionOf, type Region } from './region.js';

const NARROW = 'Set `census.region` to a smaller area';
/** About as many as the reduced map of a large census has in its box. */
const MAP_CELLS = 500_000;
/** Large tiles share more of a mast's radials, but a small grid needs enough tiles for all threads. */
const tileSideOf = ({ columns, rows }: PixelGrid): number => (Math.max(columns, rows) > 512 ? 256 : 128);

function mapStrideOf(grid: PixelGrid, layers: number): number {
  const [pixels, cells] = [countPixels(grid), grid.columns * grid.rows];
  const fits = pixels <= IN_TABLES.pixels && cells <= IN_TABLES.cells && pixels * layers <= IN_TABLES.powers;
  return fits ? 1 : Math.max(2, Math.ceil(Math.sqrt(cells / MAP_CELLS)));
}

/** `layers` is the number of powers in each pixel: heights times channels. */
function gridWithinLimits({ description, polygons }: Region, pixelM: number, layers: number): PixelGrid {
  const refuse = (fault: string, fix = `${NARROW}, or raise \`census.pixel_m\``): never => {
    throw new InputError(`The region, ${description}, ${fault}. ${fix}.`);
  };
  const box = boxOf(polygons.flatMap(([outer]) => outer!));
  if (Math.max(-box[1], box[3]) > MAX_LATITUDE) refuse(`goes beyond latitude ${MAX_LATITUDE}, the limit`, NARROW);
  const lattice = cellsOver(box, pixelM);
  if (lattice.columns * lattice.rows > MAX_CELLS) {
    const limit = `the limit is ${MAX_PIXELS} pixels within a box of ${MAX_CELLS}`;
    refuse(`spans ${lattice.columns} by ${lattice.rows} pixels of ${pixelM} m, and ${limit}`);
  }
  const grid = pixelsWithin(polygons, lattice);
  const pixels = countPixels(grid);
  if (pixels === 0) refuse(`holds the centre of no pixel of ${pixelM} m`, 'Lower `census.pixel_m`');
  if (pixels > MAX_PIXELS) refuse(`has ${pixels} pixels of ${pixelM} m, and the limit is ${MAX_PIXELS}`);
  if (pixels * layers > MAX_POWERS) {
    refuse(
      `has ${pixels} pixels, each with ${layers} powers, and the limit is ${MAX_POWERS / 1e6} million powers`,
      'Raise `census.pixel_m`, or give fewer `census.heights_m`',
    );
  }
  if (reducedGrid(grid, mapStrideOf(grid, layers)).runs.length === 0)
    refuse('is too thinly scattered over its box to be drawn', NARROW);
  return grid;
}

export default defineStage({
  name: 'census/grid',
  description: "the region's pixels, from the config or from the user's data",
  config,
  params: [...REGION_KEYS, 'pixel_m', 'heights_m', 'channel_plan'],
  columns: {
    source: column.text<Region['source']>(),
    region: column.text(),
    pixels: column.integer(),
    /** Chosen here, so that census/terrain need not read the transmitters and stays cached when they change. */
    terrain_source: column.text<TerrainSource>(),
    tile_side: column.integer(),
    /** The report's maps show every so many pixels each way. Over 1, later tables hold those maps, and name stored tiles. */
    map_stride: column.integer(),
    ...gridColumns,
  },
  run({ params, files }) {
    const region = regionOf(params, files);
    const layers = params.heights_m.length * channelsOf(channelPlanOf(params.channel_plan)).length;
    const grid = gridWithinLimits(region, params.pixel_m, layers);
    return [
      {
        source: region.source,
        region: region.description,
        pixels: countPixels(grid),
        terrain_source: terrainSourceOf(files.terrain, files.transmitters !== undefined, pixelBox(grid)),
        tile_side: tileSideOf(grid),
        map_stride: mapStrideOf(grid, layers),
        ...gridRow(grid),
      },
    ];
  },
});
