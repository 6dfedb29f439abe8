// Reads GeoJSON (RFC 7946, and the 2008 form before it) into plain features, checking every position.
import { decodeText, InputError, type InputFile } from '../../pipeline/index.js';
import { isNearWgs84, projectionIn, type CoordinateSystem } from './crs.js';
import type { ReadContext, VectorFormat } from './formats.js';
import { Problems, keyName, quote } from './problems.js';

export const MAX_GEOJSON_BYTES = 100_000_000;
const MAX_NESTING = 16;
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

export interface VectorOptions extends VectorFormat, ReadContext {
  /** What the caller will use, which picks among several layers. */
  shapes?: 'areas' | 'lines' | 'places';
  /** For a reader that counts broken polygons itself: a ring of under 4 positions comes as given. */
  keepShortRings?: boolean;
}

type Reading = VectorOptions & { projection?: CoordinateSystem };
type Json = Record<string, unknown>;

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Goes by the content, whatever the file is called. */
export function looksLikeJson(bytes: Uint8Array): boolean {
  return /^\s*(\[\s*)?\{\s*("|$)/.test(decodeText(bytes.subarray(0, 400)).replace(/^\p{Cc}|^ï»¿/u, ''));
}

export function parseJson({ name, bytes }: InputFile): unknown {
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

function positionOf(value: unknown, { projection, crs, key }: Reading): Position {
  const [lon, lat] = listOf(value, 'a position');
  if (typeof lon !== 'number' || typeof lat !== 'number') {
    throw new InputError(
      `a position must be two numbers, [longitude, latitude], but has ${quote(lon)} and ${quote(lat)}.`,
    );
  }
  if (projection) {
    const [east, north] = projection.inverse(lon, lat);
    if (Math.abs(east) <= 180 && Math.abs(north) <= 90) return [east, north];
    throw new InputError(`[${lon}, ${lat}] is no place in ${quote(crs)}. Check the coordinate system.`);
  }
  if (Math.abs(lon) <= 180 && Math.abs(lat) <= 90) return [lon, lat];
  if (Math.max(Math.abs(lon), Math.abs(lat)) > 360) {
    const fix =
      key !== undefined
        ? `Name its system in ${keyName(key, 'crs')}, such as EPSG:3003.`
        : 'Export it again, with its coordinate system.';
    throw new InputError(`[${lon}, ${lat}] is projected, not in degrees. ${fix}`);
  }
  throw new InputError(
    `[${lon}, ${lat}] is off the globe. Give longitude first, from -180 to 180 with east positive, then latitude.`,
  );
}

function pathOf(value: unknown, what: string, least: number, reading: Reading): Position[] {
  const path = listOf(value, what).map((item) => positionOf(item, reading));
  if (path.length >= least) return path;
  throw new InputError(`${what} needs at least ${least} positions, but has ${path.length}.`);
}

function ringOf(value: unknown, reading: Reading): Position[] {
  if (reading.keepShortRings && listOf(value, 'a ring').length < 4) return pathOf(value, 'a ring', 0, reading);
  const ring = pathOf(value, 'a ring', 3, reading);
  const [first, last] = [ring[0]!, ring.at(-1)!];
  if (first[0] !== last[0] || first[1] !== last[1]) ring.push(first);
  if (ring.length < 4) throw new InputError('a ring needs at least 3 corners, but has 2.');
  return ring;
}

function addGeometry(feature: Feature, geometry: unknown, reading: Reading, depth = 0): void {
  if (geometry === null || geometry === undefined) return;
  const { type, coordinates, geometries } = isObject(geometry) ? geometry : ({} as Json);
  if (type === 'GeometryCollection') {
    if (depth >= MAX_NESTING) throw new InputError(`collections nest more than ${MAX_NESTING} deep. Flatten them.`);
    for (const part of listOf(geometries, '`geometries`')) addGeometry(feature, part, reading, depth + 1);
    return;
  }
  const [, multi, shape] = /^(Multi)?(Point|LineString|Polygon)$/.exec(typeof type === 'string' ? type : '') ?? [];
  if (!shape) throw new InputError(`the geometry's type is ${quote(type)}, which GeoJSON does not have.`);
  const given = listOf(coordinates, '`coordinates`');
  for (const part of multi ? given : [given]) {
    if (Array.isArray(part) && part.length === 0) continue;
    if (shape === 'Point') feature.points.push(positionOf(part, reading));
    else if (shape === 'LineString') feature.lines.push(pathOf(part, 'a line', 2, reading));
    else feature.polygons.push(listOf(part, 'a polygon').map((ring) => ringOf(ring, reading)));
  }
}

/** Each with the coordinate system that it, or its collection, names. */
function itemsOf(name: string, root: unknown): { item: unknown; crs?: string }[] {
  if (Array.isArray(root)) return root.flatMap((item) => itemsOf(name, isObject(item) ? item : {}));
  const { type, crs: member, features } = root as Json;
  if (typeof type !== 'string' || type === 'Topology') {
    const form = type === 'Topology' ? 'TopoJSON' : 'JSON with no `type`';
    throw new InputError(`${name} is ${form}, not GeoJSON. ${CONVERT}`);
  }
  const {
    name: named,
    code,
    href,
  } = isObject(member) && isObject(member.properties) ? member.properties : ({} as Json);
  if (href !== undefined) {
    throw new InputError(
      `${name}: its \`crs\` points at a file or an address, which is never followed. Name an EPSG code there.`,
    );
  }
  const given = named ?? code;
  const crs =
    typeof given === 'string' || typeof given === 'number' ? String(given).replace(/^\d+$/, 'EPSG:$&') : undefined;
  if (type !== 'FeatureCollection') return [{ item: root, crs }];
  if (!Array.isArray(features)) throw new InputError(`${name}: a FeatureCollection needs a list of \`features\`.`);
  return features.map((item: unknown) => ({ item, crs }));
}

/** Degrees that are labelled as a projection's metres would all land on its origin. */
export function requireNotDegrees(
  name: string,
  features: Feature[],
  system: CoordinateSystem,
  { key }: VectorOptions,
): void {
  const firsts = features.flatMap(({ points, lines, polygons }) =>
    [...points, ...(lines[0] ?? []), ...(polygons[0]?.[0] ?? [])].slice(0, 1),
  );
  const isDegrees = (position: Position): boolean => {
    const [x, y] = system.forward(...position);
    return Math.abs(x) <= 180 && Math.abs(y) <= 90;
  };
  if (system.isGeographic || firsts.length === 0 || !firsts.every(isDegrees)) return;
  throw new InputError(
    `${name} is said to be projected, but its coordinates look like degrees. If they are, set ${keyName(key, 'crs')} to EPSG:4326.`,
  );
}

/** A FeatureCollection, a Feature, a bare geometry, or a list of those. One error lists the bad features. */
export function featuresOfJson(name: string, root: unknown, options: VectorOptions): Feature[] {
  const problems = new Problems();
  let projection: CoordinateSystem | undefined;
  const features = itemsOf(name, root).map(({ item, crs: declared }, index) => {
    const { id, properties, geometry, type } = isObject(item) ? item : ({} as Json);
    const feature: Feature = {
      number: index + 1,
      id: typeof id === 'string' || typeof id === 'number' ? id : null,
      properties: isObject(properties) ? properties : {},
      polygons: [],
      lines: [],
      points: [],
    };
    const crs = options.crs ?? declared;
    projection = crs === undefined || isNearWgs84(crs) ? undefined : projectionIn(name, crs);
    problems.attempt(`${name}: feature ${feature.number}`, () =>
      addGeometry(feature, type === 'Feature' || geometry !== undefined ? geometry : (item ?? {}), {
        ...options,
        crs,
        projection,
      }),
    );
    return feature;
  });
  problems.throwIfAny();
  if (projection) requireNotDegrees(name, features, projection, options);
  return features;
}
