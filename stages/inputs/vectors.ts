// The features of any vector file, in degrees. The format is told by the content.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { headOf } from './content.js';
import { featuresOfJson, looksLikeJson, MAX_GEOJSON_BYTES, parseJson } from './geojson.js';
import type { Feature, VectorOptions } from './geojson.js';
import { readKml } from './kml.js';
import { DRIVERS, readLayer, type Driver } from './layers.js';
import { isOverpass, orderedOsm, parseOsmXml, type Overpass } from './osm.js';
import { cutWays } from './osm-pbf.js';
import { xmlRootOf } from './xml.js';
import { isZip, unzipped, zipHolds } from './zip.js';

export const VECTOR_EXTENSIONS = ['.geojson', '.json', '.shp', '.gpkg', '.fgb', '.kml', '.kmz', '.osm', '.pbf'];
const MEMBER = /\.(shp|gpkg|fgb|kml|geojson)$/i;
const FORMATS = 'GeoJSON, a Shapefile, a GeoPackage, KML, FlatGeobuf or OpenStreetMap data';

function driverOf({ bytes }: InputFile): Driver | undefined {
  const head = headOf(bytes, 16);
  if (head.startsWith("\0\0'\n")) return DRIVERS.shapefile;
  if (head === 'SQLite format 3\0') return DRIVERS.geopackage;
  if (head.startsWith('fgb\x03fgb')) return DRIVERS.flatgeobuf;
  return head.includes('\tOSMHeader') ? DRIVERS.osm : undefined;
}

/** Of a format other than JSON. */
export function isGisFile(file: InputFile): boolean {
  const { name, bytes } = file;
  if (isZip(bytes)) return zipHolds(bytes, MEMBER) || /\.(kmz|shz|shp\.zip)$/i.test(name);
  return driverOf(file) !== undefined || /^(kml|osm|OGRVRTDataSource)$/.test(xmlRootOf(bytes) ?? '');
}

function readOsm(name: string, data: Overpass, options: VectorOptions): Feature[] {
  return readLayer(name, [{ file: orderedOsm(name, data, options.onWarning), driver: DRIVERS.osm }], options);
}

function readPbf(file: InputFile, options: VectorOptions): Feature[] {
  const { onWarning = (text) => console.warn(`warning: ${text}`) } = options;
  const features = readLayer(file.name, [{ file, driver: DRIVERS.osm }], options);
  const cut = cutWays(file);
  if (cut.length > 0) {
    onWarning(
      `${file.name}: ways drawn short or left out, as the file lacks some of their nodes: ${cut.length} ` +
        `(the first is way ${cut[0]}). Make the extract with complete ways.`,
    );
  }
  return features;
}

function readJson(file: InputFile, options: VectorOptions): Feature[] {
  if (file.bytes.length > MAX_GEOJSON_BYTES) {
    throw new InputError(
      `${file.name} is larger than ${MAX_GEOJSON_BYTES / 1e6} MB, the limit for GeoJSON. Clip it to your area.`,
    );
  }
  const root = parseJson(file);
  return isOverpass(root) ? readOsm(file.name, root, options) : featuresOfJson(file.name, root, options);
}

function readZip(file: InputFile, options: VectorOptions): Feature[] {
  const members = unzipped(file, MEMBER);
  if (members.length === 0) throw new InputError(`${file.name} is a zip that holds none of ${FORMATS}.`);
  const sources = members.flatMap((member) =>
    [driverOf(member) ?? []].flat().map((driver) => ({ file: member, driver })),
  );
  if (sources.length > 0) return readLayer(file.name, sources, options);
  if (members.every(({ name }) => /\.kml$/i.test(name))) return readKml(file.name, members, options);
  if (members.length === 1 && !isZip(members[0]!.bytes)) return readAny(members[0]!, options);
  throw new InputError(`${file.name} holds several files. Unzip it, and name one.`);
}

function readAny(file: InputFile, options: VectorOptions): Feature[] {
  const { name, bytes } = file;
  const [driver, root] = [driverOf(file), xmlRootOf(bytes)];
  if (driver === DRIVERS.osm) return readPbf(file, options);
  if (driver) return readLayer(name, [{ file, driver }], options);
  if (isZip(bytes)) return readZip(file, options);
  if (root === 'kml') return readKml(name, [file], options);
  if (root === 'osm') return readOsm(name, parseOsmXml(file), options);
  if (looksLikeJson(bytes) || bytes.length > MAX_GEOJSON_BYTES) return readJson(file, options);
  if (root === 'OGRVRTDataSource') {
    throw new InputError(
      `${name} only points at other files or addresses, which are never followed. Name the data itself.`,
    );
  }
  if (bytes.every((byte) => byte <= 32 || byte >= 0xbb)) throw new InputError(`${name} is empty.`);
  throw new InputError(`${name} is not ${FORMATS}. Convert it: ogr2ogr out.gpkg IN`);
}

export function readFeatures(file: InputFile, options: VectorOptions = {}): Feature[] {
  const features = readAny(file, { ...options, key: options.key ?? 'format' });
  if (features.length === 0) throw new InputError(`${file.name} has no features.`);
  return features;
}
