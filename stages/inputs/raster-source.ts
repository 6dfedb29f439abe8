// What the readers of rasters have in common.
import { gunzipSync } from 'node:zlib';
import { InputError, type InputFile } from '../../pipeline/index.js';
import { boxOf, type Box, type Vertex } from '../models/geography.js';
import { windowOf, type Lattice, type Raster } from '../models/terrain/raster.js';
import type { Projection } from './crs.js';
import { MAX_UNZIPPED_MB } from './zip.js';

/** For a format that is read whole. */
export const MAX_RASTER_CELLS = 100_000_000;
/** What is read at a time of a format that has windows. */
export const WINDOW_CELLS = 8_000_000;
const SAMPLES_A_SIDE = 64;
const GLOBE: Box = [-180, -90, 180, 90];

/** A part of a lattice, and where it starts in the whole. */
export type Window = ReturnType<typeof windowOf>;

/** A raster whose place is known, and whose values are read when they are needed. */
export interface RasterSource {
  name: string;
  format: 'hgt' | 'esri-ascii' | 'geotiff' | 'dted';
  crs: string;
  /** Of its own coordinates. Else degrees. */
  cellUnit?: string;
  /** None if its coordinates are WGS84 degrees. */
  projection?: Projection;
  /** A warning for those who take its values as heights. */
  doubt?: string;
  /** In its own coordinates. */
  extent: Box;
  /** At least the part within `window`, which is in its own coordinates. */
  read(window: Box): Raster | Promise<Raster>;
  /** If a part can be read without the rest. */
  windows?: { lattice: Lattice; read(window: Window): Promise<Raster> };
}

/** Points along the west, south, east and north sides, as a projection bends them. */
function sidesOf([west, south, east, north]: Box, project: (x: number, y: number) => Vertex): Vertex[][] {
  const shares = Array.from({ length: SAMPLES_A_SIDE + 1 }, (_, index) => index / SAMPLES_A_SIDE);
  const upright = (x: number): Vertex[] => shares.map((share) => project(x, south + share * (north - south)));
  const level = (y: number): Vertex[] => shares.map((share) => project(west + share * (east - west), y));
  return [upright(west), level(south), upright(east), level(north)];
}

const isPlaced = ([x, y]: Vertex): boolean => Number.isFinite(x + y);

/** In degrees: the box that holds the raster. */
export function outerBox({ extent, projection }: RasterSource): Box {
  if (!projection) return extent;
  const edge = sidesOf(extent, (x, y) => projection.inverse(x, y)).flat();
  // The corners of a map of the world lie off the globe.
  if (!edge.every(isPlaced)) return GLOBE;
  const [west, south, east, north] = boxOf(edge);
  if (east - west < 180) return [west, south, east, north];
  // It crosses the 180th meridian, or holds a pole.
  const holds = (lat: number): boolean => {
    const [x, y] = projection.forward(0, lat);
    return x > extent[0] && x < extent[2] && y > extent[1] && y < extent[3];
  };
  return [-180, holds(-90) ? -90 : south, 180, holds(90) ? 90 : north];
}

/** In degrees: a box that the raster fills. */
export function innerBox(source: RasterSource): Box {
  const { extent, projection } = source;
  if (!projection) return extent;
  const sides = sidesOf(extent, (x, y) => projection.inverse(x, y));
  if (!sides.flat().every(isPlaced)) return GLOBE;
  // Which side faces which way is the projection's affair.
  const boxes = sides.map(boxOf);
  const [byLon, byLat] = [0, 1].map((axis) =>
    boxes.toSorted((a, b) => a[axis]! + a[axis + 2]! - b[axis]! - b[axis + 2]!),
  );
  const box: Box = [byLon![0]![2], byLat![0]![3], byLon![3]![0], byLat![3]![1]];
  return box[0] < box[2] && box[1] < box[3] ? box : outerBox(source);
}

/** The box in the raster's own coordinates that holds one in degrees. */
export function ownBox({ projection, extent }: RasterSource, box: Box): Box {
  if (!projection) return box;
  const edge = sidesOf(box, (lon, lat) => projection.forward(lon, lat)).flat();
  return box[2] - box[0] < 180 && edge.every(isPlaced) ? boxOf(edge) : extent;
}

/** What holds a box in the raster's own coordinates, in parts that fit in memory and share no cell. */
export async function* stripsOf(source: RasterSource, box: Box): AsyncGenerator<Raster> {
  const { windows } = source;
  if (!windows) {
    yield await source.read(box);
    return;
  }
  const whole = windowOf(windows.lattice, box);
  const step = Math.ceil(WINDOW_CELLS / whole.columns);
  for (let row = 0; row < whole.rows; row += step) {
    const rows = Math.min(step, whole.rows - row);
    yield await windows.read({ ...whole, y: whole.y - row * whole.yStep, top: whole.top + row, rows });
  }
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
