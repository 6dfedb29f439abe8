// SRTM's .hgt: a square of big-endian 16-bit heights from the north-west, whose outer points lie on the tile's edges.
import { InputError, type InputFile } from '../../pipeline/index.js';
import type { Box } from '../models/geography.js';
import type { Raster } from '../models/terrain/raster.js';
import { tileBox } from '../models/terrain/tiles.js';
import { gunzipped, type RasterSource } from './raster-source.js';

const VOID = -32768;

export function readTile(file: InputFile, [west, , , north]: Box): Raster {
  const bytes = gunzipped(file);
  const side = Math.sqrt(bytes.length / 2);
  if (!Number.isInteger(side) || side < 2) {
    throw new InputError(
      `${file.name} holds ${bytes.length} bytes, which is no square of heights: an SRTM tile has 2884802 or 25934402. ` +
        'It may be cut short; fetch it again.',
    );
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float32Array(side * side);
  for (let index = 0; index < values.length; index++) {
    const heightM = view.getInt16(2 * index);
    values[index] = heightM === VOID ? NaN : heightM;
  }
  return { x: west, y: north, xStep: 1 / (side - 1), yStep: 1 / (side - 1), columns: side, rows: side, values };
}

export function openHgt(file: InputFile): RasterSource {
  const extent = tileBox(file.name.replace(/^.*\//, ''));
  if (!extent) {
    throw new InputError(
      `${file.name}: only its name tells where a .hgt tile lies. Name it after its south-west corner, ` +
        'from S90 to N89 and from W180 to E179, as in N45E007.hgt.',
    );
  }
  return { name: file.name, format: 'hgt', crs: 'EPSG:4326', extent, read: () => readTile(file, extent) };
}
