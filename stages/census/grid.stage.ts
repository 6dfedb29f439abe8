import { column, defineStage, InputError, type InputFile } from '../../pipeline/index.js';
import { innerBox } from '../inputs/raster-source.js';
import { isRaster, openRaster } from '../inputs/rasters.js';
import { readRegion } from '../inputs/region.js';
import { cellsOver, countPixels, pixelsWithin, type Polygon } from '../models/census/grid.js';
import { OUTLINE } from '../models/census/west-piedmont.js';
import { boxOf, cornersOf, overlapOf, widened, type Box, type LatLon } from '../models/geography.js';
import config from './census.config.js';
import { MAX_CELLS, MAX_LATITUDE, MAX_PIXELS } from './limits.js';
import { gridColumns, gridRow } from './packed.js';
import type { Setup } from './params.js';
import { partsOf, userPlaces, userTransmitters } from './user-data.js';

const MARGIN_KM = { transmitters: 30, places: 5 };
const KEYS = [
  'region',
  'region_features',
  'pixel_m',
  'transmitters',
  'transmitters_format',
  'terrain',
  'population',
  'population_format',
] as const;

type Files = Partial<Record<(typeof KEYS)[number], InputFile>>;

interface Region {
  source: 'stand-in' | 'config' | 'data';
  /** In words. */
  description: string;
  polygons: Polygon[];
}

/** Rounded out to tenths of a degree, so that a small edit to the list leaves the grid, and the cache, as they were. */
function boxAbout(places: readonly LatLon[], marginKm: number): Box {
  const [west, south, east, north] = widened(boxOf(places.map(({ lat, lon }) => [lon, lat])), marginKm);
  const [down, up] = [(deg: number): number => Math.floor(10 * deg) / 10, (deg: number): number => Math.ceil(10 * deg) / 10];
  return [Math.max(-180, down(west)), down(south), Math.min(180, up(east)), up(north)];
}

async function boxOfRasters(files: readonly InputFile[]): Promise<Box> {
  return boxOf((await Promise.all(files.map(openRaster))).map(innerBox).flatMap(cornersOf));
}

async function regionOf(setup: Pick<Setup, (typeof KEYS)[number]>, files: Files): Promise<Region> {
  const boxed = (source: Region['source'], description: string, box: Box): Region => ({
    source,
    description,
    polygons: [[cornersOf(box)]],
  });
  const { region, region_features: names } = setup;
  if (Array.isArray(region)) return boxed('config', `the box [${region.join(', ')}]`, region as unknown as Box);
  if (files.region) {
    const description = names ? `${names.join(', ')} in ${files.region.name}` : files.region.name;
    return { source: 'config', description, polygons: readRegion(partsOf(files.region), names) };
  }

  const served = files.transmitters && boxAbout(userTransmitters(files.transmitters, setup), MARGIN_KM.transmitters);
  if (partsOf(files.terrain).length > 0) {
    const box = await boxOfRasters(partsOf(files.terrain));
    const shared = served && overlapOf(box, served);
    return boxed('data', `the area of ${files.terrain!.name}${shared && shared.join() !== box.join() ? ' about the transmitters' : ''}`, shared ?? box);
  }
  if (served) return boxed('data', `the box about the transmitters of ${files.transmitters!.name}`, served);
  if (files.population) {
    const box = isRaster(files.population)
      ? await boxOfRasters([files.population])
      : boxAbout(userPlaces(files.population, setup), MARGIN_KM.places);
    return boxed('data', `the box about ${files.population.name}`, box);
  }
  return { source: 'stand-in', description: 'West Piedmont', polygons: [[OUTLINE]] };
}

export default defineStage({
  name: 'census/grid',
  description: "the region's pixels, from the config or from the user's data",
  config,
  params: KEYS,
  columns: { source: column.text<Region['source']>(), region: column.text(), pixels: column.integer(), ...gridColumns },
  async run({ params, files }) {
    const { source, description, polygons } = await regionOf(params, files);
    const refuse = (fault: string, fix: string): never => {
      throw new InputError(`The region, ${description}, ${fault}. ${fix}`);
    };
    const box = boxOf(polygons.flatMap(([outer]) => outer!));
    if (Math.max(-box[1], box[3]) > MAX_LATITUDE) {
      refuse(`goes beyond latitude ${MAX_LATITUDE}, the limit`, 'Set `census.region` to a smaller area.');
    }
    const lattice = cellsOver(box, params.pixel_m);
    const shrink = 'Set `census.region` to a smaller area, or raise `census.pixel_m`.';
    if (lattice.columns * lattice.rows > MAX_CELLS) {
      const limits = `the limits are ${MAX_PIXELS} pixels within a box of ${MAX_CELLS}`;
      refuse(`spans ${lattice.columns} by ${lattice.rows} pixels of ${params.pixel_m} m, and ${limits}`, shrink);
    }
    const grid = pixelsWithin(polygons, lattice);
    const pixels = countPixels(grid);
    if (pixels > MAX_PIXELS) refuse(`has ${pixels} pixels of ${params.pixel_m} m, and the limit is ${MAX_PIXELS}`, shrink);
    if (pixels === 0) refuse(`holds the centre of no pixel of ${params.pixel_m} m`, 'Lower `census.pixel_m`.');
    return [{ source, region: description, pixels, ...gridRow(grid) }];
  },
});
