// Clutter heights from a user's rasters of heights, or of land-cover classes.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { overlapOf, type Box } from '../models/geography.js';
import { extentOf, nearestValue, paintVoids, voidRaster, type Lattice, type Raster } from '../models/terrain/raster.js';
import { outerBox, ownBox, type RasterSource } from './raster-source.js';
import { openRasters } from './rasters.js';

export const CLUTTER_KINDS = ['heights', 'worldcover', 'corine'] as const;
export type ClutterKind = (typeof CLUTTER_KINDS)[number];

export interface Clutter {
  sources: RasterSource[];
  kind: ClutterKind;
}

const MAX_CLUTTER_M = 250;
/** Land cover is fine, so it is read in squares of this many degrees. */
const PART_DEG = 0.25;

/** In the order of their other numbering, from 1 to 44. */
// prettier-ignore
const CORINE_CODES = [
  111, 112, 121, 122, 123, 124, 131, 132, 133, 141, 142, 211, 212, 213, 221, 222, 223, 231, 241, 242, 243, 244,
  311, 312, 313, 321, 322, 323, 324, 331, 332, 333, 334, 335, 411, 412, 421, 422, 423, 511, 512, 521, 522, 523,
];
/** The usual heights of ITU-R P.1812: 10 m suburban, 15 m urban or forest, 20 m dense urban. Other classes are open. */
const CORINE_M: Record<number, number> = { 111: 20, 112: 10, 121: 15, 123: 10, 311: 15, 312: 15, 313: 15 };
const WORLDCOVER_M: Record<number, number> = { 10: 15, 50: 10, 95: 15 };
const unknown = (...codes: number[]): [number, number][] => codes.map((code) => [code, NaN]);
const CLASSES = {
  worldcover: new Map([
    ...[10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100].map((code) => [code, WORLDCOVER_M[code] ?? 0] as const),
    ...unknown(0),
  ]),
  corine: new Map([
    ...CORINE_CODES.flatMap((code, index) => [code, index + 1].map((key) => [key, CORINE_M[code] ?? 0] as const)),
    ...unknown(0, 48, 49, 50, 128, -128, 255, 990, 995, 999),
  ]),
};

export function openClutter(files: readonly InputFile[], kind: ClutterKind): Clutter {
  return { sources: openRasters(files), kind };
}

function heightOf(value: number, kind: ClutterKind, name: string): number {
  if (Number.isNaN(value)) return NaN;
  if (kind === 'heights') {
    // A surface model less a terrain model dips a little under 0; a mark for no data lies far under it.
    if (value <= MAX_CLUTTER_M) return value < -50 ? NaN : Math.max(0, Math.round(value));
    throw new InputError(
      `${name} has a clutter height of ${+value.toFixed(1)} m, and the limit is ${MAX_CLUTTER_M} m. Give heights above the ` +
        'ground, not above the sea. If it holds classes, set `clutter_kind` to worldcover or corine.',
    );
  }
  const heightM = CLASSES[kind].get(value);
  if (heightM !== undefined) return heightM;
  throw new InputError(
    `${name} has the value ${+value.toFixed(3)}, which is no class of ${kind}. Check \`clutter_kind\`, and resample ` +
      'classes only by the nearest cell.',
  );
}

function* partsOf([west, south, east, north]: Box): Generator<Box> {
  for (let lat = south; lat < north; lat += PART_DEG) {
    for (let lon = west; lon < east; lon += PART_DEG) {
      yield [lon, lat, Math.min(east, lon + PART_DEG), Math.min(north, lat + PART_DEG)];
    }
  }
}

/** In whole metres, from the cell that holds each point in the first file that has one. NaN where none has. */
export async function clutterOver(lattice: Lattice, { sources, kind }: Clutter): Promise<Raster> {
  const heights = voidRaster(lattice);
  for (const source of sources) {
    const box = overlapOf(outerBox(source), extentOf(lattice, 0.5));
    let cells: Raster | undefined;
    for (const part of box ? partsOf(box) : []) {
      // A format without windows is read whole, and once.
      if (!cells || source.windows) cells = await source.read(source.windows ? ownBox(source, part) : source.extent);
      paintVoids(heights, part, (lon, lat) => {
        const [x, y] = source.projection?.forward(lon, lat) ?? [lon, lat];
        return heightOf(nearestValue(cells!, x, y), kind, source.name);
      });
    }
  }
  return heights;
}
