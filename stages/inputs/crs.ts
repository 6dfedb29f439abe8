// Coordinate systems, by PROJ.
import { InputError } from '../../pipeline/index.js';
import type { Vertex } from '../models/geography.js';
import { gdal } from './gdal/runtime.js';
import { quote } from './problems.js';

/** Degrees on WGS84, or on a datum within about 2 m of it: ETRS89, NAD83, GDA94, RGF93, RDN2008. */
const NEAR_WGS84 = /(CRS:?84h?|\b(4326|4979|4258|4269|4283|4171|6706))$/i;
/** Easting or longitude first, whatever order the system's definition has. */
const GIS_AXIS_ORDER = 0;

/** Both ways give NaN for a point that has no place in the other system. */
export interface Projection {
  /** From WGS84 longitude and latitude. */
  forward(lon: number, lat: number): Vertex;
  inverse(x: number, y: number): Vertex;
}

export interface CoordinateSystem extends Projection {
  /** Its coordinates are angles. */
  isGeographic: boolean;
  wkt: string;
}

/** Goes by the code, and so needs no GDAL. */
export function isNearWgs84(crs: string): boolean {
  return NEAR_WGS84.test(crs);
}

/** "EPSG:3003" if a WKT has a code, or else its name. A system of heights beside it is left out. */
export function nameOfWkt(wkt: string): string {
  const level = wkt.replace(/^COMPOUNDCRS\["[^"]*",\s*([^]*?),\s*(BOUNDCRS\[\s*SOURCECRS\[\s*)?VERTCRS[^]*/, '$1');
  const code = /ID\["(\w+)",(\d+)\]\]\s*$/.exec(level);
  return code ? `${code[1]}:${code[2]}` : (/"([^"]*)"/.exec(level)?.[1] ?? 'unnamed');
}

function transformer(from: number, to: number): Projection['forward'] | undefined {
  const { wasm, call } = gdal();
  const transform = call('OCTNewCoordinateTransformation', from, to);
  if (!transform) return undefined;
  const point = wasm._malloc(16);
  const at = point >>> 3;
  return (x, y) => {
    wasm.HEAPF64[at] = x;
    wasm.HEAPF64[at + 1] = y;
    const isDone = wasm._OCTTransform(transform, 1, point, point + 8, 0);
    const result: Vertex = [wasm.HEAPF64[at], wasm.HEAPF64[at + 1]!];
    return isDone && Number.isFinite(result[0] + result[1]) ? result : [NaN, NaN];
  };
}

const systems = new Map<string, CoordinateSystem>();

/** `crs` is a code such as EPSG:3003, a URN, a WKT or a PROJ string. */
export function projectionOf(crs: string): CoordinateSystem {
  const known = systems.get(crs);
  if (known) return known;
  const { wasm, call } = gdal();
  const [own, wgs84] = [crs, 'EPSG:4326'].map((text) => {
    const reference = call('OSRNewSpatialReference', 0);
    call('OSRSetAxisMappingStrategy', reference, GIS_AXIS_ORDER);
    return call('OSRSetFromUserInput', reference, text) === 0 ? reference : 0;
  }) as [number, number];
  const pointer = wasm._malloc(4);
  const wkt = own && call('OSRExportToWkt', own, pointer) === 0 ? wasm.UTF8ToString(wasm.HEAPU32[pointer >>> 2]!) : '';
  wasm._free(pointer);
  const isMap = own && !/^(VERT_CS|GEOCCS|LOCAL_CS)/.test(wkt);
  const [forward, inverse] = isMap ? [transformer(wgs84, own), transformer(own, wgs84)] : [];
  if (!forward || !inverse) {
    const name = quote(crs.includes('[') ? nameOfWkt(crs) : crs);
    throw new InputError(`${name} is no known coordinate system of a map. Give an EPSG code, such as EPSG:3003.`);
  }
  const system = { forward, inverse, wkt, isGeographic: !wkt.includes('PROJCS') };
  systems.set(crs, system);
  return system;
}

/** For the system that a file names. */
export function projectionIn(fileName: string, crs: string): CoordinateSystem {
  try {
    return projectionOf(crs);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}
