// Reads GeoJSON (RFC 7946, and the 2008 form before it) into plain features, checking every position.
import { decodeText, InputError, type InputFile } from '../../pipeline/index.js';
import { Problems, quote } from './problems.js';

export const MAX_GEOJSON_BYTES = 100_000_000;
const MAX_NESTING = 16;
/** Degrees on WGS84, or on a datum within about 2 m of it: ETRS89, NAD83, GDA94, RGF93, RDN2008. */
const GEOGRAPHIC_CRS = /(CRS:?84h?|\b(4326|4979|4258|4269|4283|4171|6706))$/i;
const CONVERT = 'Convert it: ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson IN';

/** WGS84 degrees. A third value in the file is dropped. */
export type Position = [lon: number, lat: number];
/** The outer ring, then the holes. Each ring ends on its first position, and may wind either way. */
export type Polygon = Position[][];

/** Multi-geometries and collections are flattened. With a null geometry, all three lists are empty. */
export interface Feature {
  /** Its place in the file, from 1, for messages. */
  number: number;
  id: string | number | null;
  properties: Record<string, unknown>;
  polygons: Polygon[];
  lines: Position[][];
  points: Position[];
}

type Json = Record<string, unknown>;

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Goes by the content, whatever the file is called. */
export function looksLikeJson(bytes: Uint8Array): boolean {
  return /^\s*(\[\s*)?\{\s*("|$)/.test(decodeText(bytes.subarray(0, 400)).replace(/^\p{Cc}|^ï»¿/u, ''));
}

function parseJson({ name, bytes }: InputFile): unknown {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError(`${name} is empty.`);
  if (!looksLikeJson(bytes)) throw new InputError(`${name} is not GeoJSON. ${CONVERT}`);
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      // One feature a line, with or without the record separator of RFC 8142.
      const lines = text.replaceAll('\x1e', '').split('\n');
      return lines.filter((line) => line.trim() !== '').map((line): unknown => JSON.parse(line));
    } catch {
      const [fault = '', offset] = (error as Error).message.split(/(?: in JSON)? at position /);
      const line = offset === undefined ? '' : `:${text.slice(0, parseInt(offset)).split('\n').length}`;
      const cause = fault.replace(/\s+/g, ' ');
      throw new InputError(`${name}${line}: this is not valid JSON: ${cause}. Mend it, or export it again.`);
    }
  }
}

function listOf(value: unknown, what: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`${what} must be a list, but is ${quote(value)}. Check the nesting against the type.`);
}

function positionOf(value: unknown): Position {
  const [lon, lat] = listOf(value, 'a position');
  if (typeof lon !== 'number' || typeof lat !== 'number') {
    throw new InputError(
      `a position must be two numbers, [longitude, latitude], but has ${quote(lon)} and ${quote(lat)}.`,
    );
  }
  if (Math.abs(lon) <= 180 && Math.abs(lat) <= 90) return [lon, lat];
  if (Math.max(Math.abs(lon), Math.abs(lat)) > 360) {
    throw new InputError(
      `[${lon}, ${lat}] is projected, not in degrees. ${CONVERT}, with -s_srs and the file's own system.`,
    );
  }
  throw new InputError(
    `[${lon}, ${lat}] is off the globe. Give longitude first, from -180 to 180 with east positive, then latitude.`,
  );
}

function pathOf(value: unknown, what: string, least: number): Position[] {
  const path = listOf(value, what).map(positionOf);
  if (path.length >= least) return path;
  throw new InputError(`${what} needs at least ${least} positions, but has ${path.length}.`);
}

function ringOf(value: unknown, keepShort: boolean): Position[] {
  if (keepShort && listOf(value, 'a ring').length < 4) return pathOf(value, 'a ring', 0);
  const ring = pathOf(value, 'a ring', 3);
  const [first, last] = [ring[0]!, ring.at(-1)!];
  if (first[0] !== last[0] || first[1] !== last[1]) ring.push(first);
  if (ring.length < 4) throw new InputError('a ring needs at least 3 corners, but has 2.');
  return ring;
}

function addGeometry(feature: Feature, geometry: unknown, keepShortRings: boolean, depth = 0): void {
  if (geometry === null || geometry === undefined) return;
  const { type, coordinates, geometries } = isObject(geometry) ? geometry : ({} as Json);
  if (type === 'GeometryCollection') {
    if (depth >= MAX_NESTING) throw new InputError(`collections nest more than ${MAX_NESTING} deep. Flatten them.`);
    for (const part of listOf(geometries, '`geometries`')) addGeometry(feature, part, keepShortRings, depth + 1);
    return;
  }
  const [, multi, shape] = /^(Multi)?(Point|LineString|Polygon)$/.exec(typeof type === 'string' ? type : '') ?? [];
  if (!shape) throw new InputError(`the geometry's type is ${quote(type)}, which GeoJSON does not have.`);
  const given = listOf(coordinates, '`coordinates`');
  for (const part of multi ? given : [given]) {
    if (Array.isArray(part) && part.length === 0) continue;
    if (shape === 'Point') feature.points.push(positionOf(part));
    else if (shape === 'LineString') feature.lines.push(pathOf(part, 'a line', 2));
    else feature.polygons.push(listOf(part, 'a polygon').map((ring) => ringOf(ring, keepShortRings)));
  }
}

function itemsOf(name: string, root: unknown): unknown[] {
  if (Array.isArray(root)) return root.flatMap((item) => itemsOf(name, isObject(item) ? item : {}));
  const { type, crs, features } = root as Json;
  if (typeof type !== 'string' || type === 'Topology') {
    const form = type === 'Topology' ? 'TopoJSON' : 'JSON with no `type`';
    throw new InputError(`${name} is ${form}, not GeoJSON. ${CONVERT}`);
  }
  const declared = isObject(crs) && isObject(crs.properties) ? (crs.properties.name ?? crs.properties.code) : undefined;
  if ((typeof declared === 'string' || typeof declared === 'number') && !GEOGRAPHIC_CRS.test(String(declared))) {
    throw new InputError(`${name} is in the coordinate system ${quote(declared)}, not WGS84 degrees. ${CONVERT}`);
  }
  if (type !== 'FeatureCollection') return [root];
  if (!Array.isArray(features)) throw new InputError(`${name}: a FeatureCollection needs a list of \`features\`.`);
  return features;
}

/**
 * A FeatureCollection, a Feature, a bare geometry, or one of those a line. One error lists the bad features.
 * With `keepShortRings`, for a reader that counts broken polygons itself, a ring of under 4 positions comes as given.
 */
export function readFeatures(file: InputFile, { keepShortRings = false } = {}): Feature[] {
  if (file.bytes.length > MAX_GEOJSON_BYTES) {
    throw new InputError(
      `${file.name} is larger than ${MAX_GEOJSON_BYTES / 1e6} MB, the limit for GeoJSON. Clip it to your area.`,
    );
  }
  const problems = new Problems();
  const features = itemsOf(file.name, parseJson(file)).map((item, index) => {
    const { id, properties, geometry, type } = isObject(item) ? item : ({} as Json);
    const feature: Feature = {
      number: index + 1,
      id: typeof id === 'string' || typeof id === 'number' ? id : null,
      properties: isObject(properties) ? properties : {},
      polygons: [],
      lines: [],
      points: [],
    };
    problems.attempt(`${file.name}: feature ${feature.number}`, () =>
      addGeometry(feature, type === 'Feature' || geometry !== undefined ? geometry : (item ?? {}), keepShortRings),
    );
    return feature;
  });
  problems.throwIfAny();
  if (features.length === 0) throw new InputError(`${file.name} has no features.`);
  return features;
}
