// The area of a census: from the config, else from the user's data, else the thesis's.
import { InputError, type InputFile, type param } from '../../pipeline/index.js';
import { countryRegion } from '../inputs/countries.js';
import { innerBox, outerBox } from '../inputs/raster-source.js';
import { isRaster, openRaster, openRasters } from '../inputs/rasters.js';
import { readRegion } from '../inputs/region.js';
import type { Polygon } from '../models/census/grid.js';
import { OUTLINE } from '../models/census/west-piedmont.js';
import { boxOf, cornersOf, overlapOf, widened, type Box, type LatLon } from '../models/geography.js';
import type { Setup } from './params.js';
import { partsOf, userPlaces, userTransmitters } from './user-data.js';

const MARGIN_KM = { transmitters: 30, places: 5 };
export const STAND_IN_REGION = 'West Piedmont';

export const REGION_KEYS = [
  'region',
  'region_format',
  'region_features',
  'transmitters',
  'transmitters_format',
  'terrain',
  'population',
  'population_format',
] as const;

type Files = Partial<Record<(typeof REGION_KEYS)[number], param.FileSet>>;

export interface Region {
  source: 'stand-in' | 'config' | 'country' | 'data';
  /** In words. */
  description: string;
  polygons: Polygon[];
}

/** Rounded out to tenths of a degree, so that a small edit to the list leaves the grid, and the cache, as they were. */
function boxAbout(places: readonly LatLon[], marginKm: number): Box {
  const [west, south, east, north] = widened(boxOf(places.map(({ lat, lon }) => [lon, lat])), marginKm);
  const [down, up] = [
    (deg: number): number => Math.floor(10 * deg) / 10,
    (deg: number): number => Math.ceil(10 * deg) / 10,
  ];
  return [Math.max(-180, down(west)), down(south), Math.min(180, up(east)), up(north)];
}

function boxOfRasters(files: readonly InputFile[]): Box {
  return boxOf(openRasters(files).map(innerBox).flatMap(cornersOf));
}

/** A projected raster lies askew, and no corner of it may be cut off. */
function boxOfResidents(file: InputFile): Box {
  const source = openRaster(file);
  const corners = cornersOf(outerBox(source)).map(([lon, lat]) => ({ lat, lon }));
  return source.projection ? boxAbout(corners, MARGIN_KM.places) : source.extent;
}

export function regionOf(setup: Pick<Setup, (typeof REGION_KEYS)[number]>, files: Files): Region {
  const boxed = (source: Region['source'], description: string, box: Box): Region => ({
    source,
    description,
    polygons: [[cornersOf(box)]],
  });
  const { region, region_features: names } = setup;
  if (Array.isArray(region)) return boxed('config', `the box [${region.join(', ')}]`, region as unknown as Box);
  if (files.region?.keyword !== undefined) {
    const country = countryRegion(files.region.keyword, 'census.region');
    if (!names) return { source: 'country', ...country };
    throw new InputError('`census.region_features` picks from a file, but `census.region` names a country. Remove it.');
  }
  if (files.region) {
    const description = names ? `${names.join(', ')} in ${files.region.name}` : files.region.name;
    const format = { ...setup.region_format, key: 'census.region_format' };
    return { source: 'config', description, polygons: readRegion(partsOf(files.region), names, format) };
  }

  const served = files.transmitters && boxAbout(userTransmitters(files.transmitters, setup), MARGIN_KM.transmitters);
  if (partsOf(files.terrain).length > 0) {
    const box = boxOfRasters(partsOf(files.terrain));
    const shared = served && overlapOf(box, served);
    return boxed(
      'data',
      `the area of ${files.terrain!.name}${shared && shared.join() !== box.join() ? ' about the transmitters' : ''}`,
      shared ?? box,
    );
  }
  if (served) return boxed('data', `the box about the transmitters of ${files.transmitters!.name}`, served);
  if (files.population) {
    const box = isRaster(files.population)
      ? boxOfResidents(files.population)
      : boxAbout(userPlaces(files.population, setup), MARGIN_KM.places);
    return boxed('data', `the box about ${files.population.name}`, box);
  }
  return { source: 'stand-in', description: STAND_IN_REGION, polygons: [[OUTLINE]] };
}
