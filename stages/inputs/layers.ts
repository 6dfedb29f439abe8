// Shapefiles, GeoPackages, FlatGeobuf and OpenStreetMap, turned by GDAL into GeoJSON in degrees.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { namedForGdal, sideOf } from './content.js';
import { nameOfWkt, projectionIn } from './crs.js';
import { damaged, withDataset, type Dataset } from './gdal/dataset.js';
import { featuresOfJson, parseJson, requireNotDegrees, type Feature, type VectorOptions } from './geojson.js';
import { listed, keyName, quote } from './problems.js';

const MAX_FEATURES = 500_000;
const SHAPEFILE_SIDES = ['.shx', '.dbf', '.prj', '.cpg'];

export const DRIVERS = {
  shapefile: { format: 'a Shapefile', driver: 'ESRI Shapefile', ending: '.shp' },
  geopackage: { format: 'a GeoPackage', driver: 'GPKG', ending: '.gpkg' },
  flatgeobuf: { format: 'a FlatGeobuf file', driver: 'FlatGeobuf', ending: '.fgb' },
  osm: { format: 'an OpenStreetMap file', driver: 'OSM', ending: '.osm' },
};
export type Driver = (typeof DRIVERS)[keyof typeof DRIVERS];

/** The types of geometry that may hold each kind of shape. */
const HOLDERS = {
  areas: /Polygon|Surface|Geometry/,
  lines: /Line|Curve(?!Polygon)|Geometry/,
  places: /Point|Polygon|Surface|Geometry/,
};
const OSM_LAYERS = { areas: 'multipolygons', lines: 'lines', places: 'points' };

interface LayerInfo {
  name: string;
  featureCount?: number;
  geometryFields: { type: string; coordinateSystem?: { wkt: string } | null }[];
}

export interface Source {
  file: InputFile;
  driver: Driver;
}

type Layer = LayerInfo & Source & { label: string };

/** SQLite reads on past the end of a file. Its header has the size and the number of its pages. */
function lacksPages({ bytes }: InputFile): boolean {
  const header = Buffer.from(bytes.subarray(0, 32));
  return header.length < 32 || bytes.length < header.readUInt16BE(16) * header.readUInt32BE(28);
}

function requireWhole({ file, driver }: Source): void {
  if (driver === DRIVERS.geopackage && lacksPages(file)) throw damaged({ ...driver, name: file.name });
  const missing = driver === DRIVERS.shapefile ? ['.shx', '.dbf'].filter((ending) => !sideOf(file, ending)) : [];
  if (missing.length > 0) {
    throw new InputError(`${file.name} lacks its ${missing.join(' and ')}. Keep all of a Shapefile's files together.`);
  }
  if (sideOf(file, '-wal')?.bytes.length) {
    throw new InputError(`${file.name} has edits that are still in ${file.name}-wal. Close it in your GIS first.`);
  }
}

function open<Result>({ file, driver }: Source, use: (dataset: Dataset) => Result): Result {
  return withDataset({ name: file.name, ...driver, files: namedForGdal(file, driver.ending, SHAPEFILE_SIDES) }, use);
}

function layersOf(source: Source): Layer[] {
  requireWhole(source);
  const flags = source.driver === DRIVERS.osm ? ['-nocount', '-noextent'] : ['-noextent'];
  const { layers } = open(source, (dataset) => dataset.info<{ layers: LayerInfo[] }>('VectorInfo', flags));
  // A format of one layer names it after the file.
  const stem = source.file.name.replace(/^.*\/|\.\w+$/g, '');
  return layers.map((layer) => ({ ...layer, ...source, label: layer.name === 'file' ? stem : layer.name }));
}

export function noSuchLayer(name: string, labels: string[], { layer, key }: VectorOptions): InputError {
  const fix =
    labels.length > 0 ? `Set ${keyName(key, 'layer')} to one of ${listed(labels)}` : `Remove ${keyName(key, 'layer')}`;
  return new InputError(`${name} has no layer ${quote(layer)}. ${fix}.`);
}

function choose(name: string, layers: Layer[], options: VectorOptions): Layer {
  const { shapes = 'places', key } = options;
  const labelsOf = (some: Layer[]): string[] => some.map(({ label }) => label);
  const wanted = options.layer ?? (layers[0]?.driver === DRIVERS.osm ? OSM_LAYERS[shapes] : undefined);
  const mapped = layers.filter(({ geometryFields }) => geometryFields.length > 0);
  const fitting = mapped.filter(({ geometryFields }) => HOLDERS[shapes].test(geometryFields[0]!.type));
  const named = mapped.filter(({ label }) => label.toLowerCase() === String(wanted).toLowerCase());
  const found = wanted !== undefined ? named : fitting.length > 0 ? fitting : mapped;
  if (found.length === 1) return found[0]!;
  if (mapped.length === 0) throw new InputError(`${name} has no layer of points, lines or polygons.`);
  if (found.length === 0) throw noSuchLayer(name, labelsOf(mapped), options);
  throw new InputError(`${name} has the layers ${listed(labelsOf(found))}. Name one in ${keyName(key, 'layer')}.`);
}

/** The config's system stands in for a missing one, and overrules a wrong one. */
function systemOf({ file, geometryFields }: Layer, { crs, key }: VectorOptions): string {
  if (crs !== undefined) return crs;
  const wkt = geometryFields[0]!.coordinateSystem?.wkt;
  if (wkt && !/^\w+\["Undefined/i.test(wkt)) return wkt;
  throw new InputError(
    `${file.name} does not say what coordinate system it is in${/\.shp$/i.test(file.name) ? ', as it has no usable .prj' : ''}. ` +
      `Name it in ${keyName(key, 'crs')}, such as EPSG:4326 for degrees.`,
  );
}

/** GDAL gives a few of OpenStreetMap's tags a field each, and packs the rest into one. */
function unpackTags(feature: Feature): void {
  const { other_tags: packed, osm_id, osm_way_id, ...fields } = feature.properties;
  const pairs = typeof packed === 'string' ? [...packed.matchAll(/"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"/g)] : [];
  const tags = pairs.map((pair) => pair.slice(1).map((text) => text.replace(/\\(.)/g, '$1')) as [string, string]);
  feature.properties = Object.fromEntries([...Object.entries(fields).filter(([, value]) => value !== null), ...tags]);
  feature.id = (osm_id ?? osm_way_id ?? null) as string | null;
}

/** The features of one layer among those of the sources, which are one file or the members of one zip. */
export function readLayer(name: string, sources: Source[], options: VectorOptions): Feature[] {
  const layer = choose(name, sources.flatMap(layersOf), options);
  const { featureCount = -1, driver, file } = layer;
  if (featureCount > MAX_FEATURES) {
    throw new InputError(
      `${name} has ${featureCount} features, and the limit is ${MAX_FEATURES}. Clip it to your area.`,
    );
  }
  const crs = systemOf(layer, options);
  const system = projectionIn(name, crs);
  options.onNote?.(`${driver.format}, layer ${quote(layer.label)}, in ${crs.includes('[') ? nameOfWkt(crs) : crs}`);
  const flags = [
    ...['-f', 'GeoJSON', '-lco', 'COORDINATE_PRECISION=9', '-dim', 'XY', '-nlt', 'CONVERT_TO_LINEAR'],
    ...['-limit', String(MAX_FEATURES + 1), '-t_srs', 'EPSG:4326', ...(options.crs ? ['-s_srs', crs] : [])],
    // Rivers and power lines are no paths.
    ...(driver === DRIVERS.osm && layer.name === 'lines' && !options.layer ? ['-where', 'highway IS NOT NULL'] : []),
  ];
  const bytes = open(layer, (dataset) => dataset.translate('VectorTranslate', [...flags, layer.name]));
  const features = featuresOfJson(name, parseJson({ name, bytes }), { keepShortRings: options.keepShortRings });
  if (features.length > MAX_FEATURES) {
    throw new InputError(`${name} has more than ${MAX_FEATURES} features, the limit. Clip it to your area.`);
  }
  // A Shapefile's count includes its deleted records.
  if (features.length < featureCount && driver !== DRIVERS.shapefile) {
    throw damaged({ ...driver, name: file.name }, `it has ${features.length} of its ${featureCount} features`);
  }
  requireNotDegrees(name, features, system, options);
  if (driver === DRIVERS.osm) features.forEach(unpackTags);
  return features;
}
