// What the readers of .hgt tiles, ESRI ASCII grids and GeoTIFFs have in common.
import { gunzipSync } from 'node:zlib';
import { InputError, type InputFile } from '../../pipeline/index.js';
import { boxOf, type Box, type Vertex } from '../models/geography.js';
import type { Lattice, Raster } from '../models/terrain/raster.js';

/** Read at once. Of a GeoTIFF, only the part that a study needs is read. */
export const MAX_RASTER_CELLS = 100_000_000;
const MAX_UNZIPPED_MB = 500;
const SAMPLES_A_SIDE = 16;

export interface Projection {
  /** From longitude and latitude to metres. */
  forward(lon: number, lat: number): Vertex;
  inverse(x: number, y: number): Vertex;
}

/** A raster whose place is known, and whose values are read when they are needed. */
export interface RasterSource {
  name: string;
  format: 'hgt' | 'esri-ascii' | 'geotiff';
  crs: string;
  /** None if its coordinates are degrees. */
  projection?: Projection;
  /** In its own coordinates. */
  extent: Box;
  /** At least the part within `window`, which is in its own coordinates. */
  read(window: Box): Raster | Promise<Raster>;
}

/** Points along the west, south, east and north sides, as a projection bends them. */
function sidesOf([west, south, east, north]: Box, project: (x: number, y: number) => Vertex): Vertex[][] {
  const shares = Array.from({ length: SAMPLES_A_SIDE + 1 }, (_, index) => index / SAMPLES_A_SIDE);
  const upright = (x: number): Vertex[] => shares.map((share) => project(x, south + share * (north - south)));
  const level = (y: number): Vertex[] => shares.map((share) => project(west + share * (east - west), y));
  return [upright(west), level(south), upright(east), level(north)];
}

/** In degrees: the box that holds the raster. */
export function outerBox({ extent, projection }: RasterSource): Box {
  return projection ? boxOf(sidesOf(extent, (x, y) => projection.inverse(x, y)).flat()) : extent;
}

/** In degrees: a box that the raster fills. */
export function innerBox({ extent, projection }: RasterSource): Box {
  if (!projection) return extent;
  const [west, south, east, north] = sidesOf(extent, (x, y) => projection.inverse(x, y)).map(boxOf);
  return [west![2], south![3], east![0], north![1]];
}

/** The part that holds a box in degrees. */
export function readOver(source: RasterSource, box: Box): Raster | Promise<Raster> {
  const { projection } = source;
  return source.read(projection ? boxOf(sidesOf(box, (lon, lat) => projection.forward(lon, lat)).flat()) : box);
}

export function requireFewCells(name: string, { columns, rows }: Lattice): void {
  if (columns * rows <= MAX_RASTER_CELLS) return;
  throw new InputError(
    `${name}: ${columns} by ${rows} cells are more than the limit of ${MAX_RASTER_CELLS / 1e6} million. ` +
      'Clip it or make it coarser, as with gdal_translate -outsize 25% 25% -r average.',
  );
}

export function requireDegrees(name: string, [west, south, east, north]: Box, fix: string): void {
  // A world grid's outer cells may overhang the globe.
  if (west >= -181 && east <= 181 && south >= -91 && north <= 91) return;
  const span = `x from ${+west.toFixed(4)} to ${+east.toFixed(4)} and y from ${+south.toFixed(4)} to ${+north.toFixed(4)}`;
  throw new InputError(`${name} spans ${span}, which are not degrees from -180 to 180 with east positive. ${fix}`);
}

export function isGzipped(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Goes by the content, as a download may have been unzipped on the way and kept its name. */
export function gunzipped({ name, bytes }: InputFile): Uint8Array {
  try {
    return isGzipped(bytes) ? gunzipSync(bytes, { maxOutputLength: MAX_UNZIPPED_MB * 1e6 }) : bytes;
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError(`${name} unzips to over ${MAX_UNZIPPED_MB} MB, the limit. Clip it.`);
    throw new InputError(`${name} is a damaged gzip file: ${(error as Error).message}. Fetch it again.`);
  }
}
