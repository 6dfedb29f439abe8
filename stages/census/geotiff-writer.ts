// A GeoTIFF of byte or floating-point bands in WGS84. The geotiff package's writer can neither name bands nor compress them.
import { zlibSync } from 'fflate';
import { extentOf, type Lattice } from '../models/terrain/raster.js';

/** No data, in bands of bytes and in bands of powers. */
export const NO_DATA = 255;
export const NO_POWER = -9999;
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;

/** A field's type code in TIFF 6.0, and its values. */
type Field = [type: number, values: Uint8Array | Uint16Array | Uint32Array | Float64Array];

const text = (value: string): Field => [2, Buffer.from(`${value}\0`)];
const shorts = (...values: number[]): Field => [3, Uint16Array.from(values)];
const longs = (...values: number[]): Field => [4, Uint32Array.from(values)];
const doubles = (...values: number[]): Field => [12, Float64Array.from(values)];

/** Offsets in a TIFF are even. */
function padded(values: ArrayBufferView): Buffer {
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  return Buffer.concat([bytes], bytes.length + (bytes.length % 2));
}

/** Each band has a value for every cell. Names go into XML as they are. */
export function geoTiffOf(
  grid: Lattice,
  bands: readonly { name: string; values: Uint8Array | Float32Array }[],
): Buffer {
  const isFloat = bands[0]!.values instanceof Float32Array;
  const strips = bands.map(({ values }) =>
    zlibSync(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), { level: 2 }),
  );
  const blocks: Buffer[] = [];
  let end = HEADER_BYTES;
  const append = (values: ArrayBufferView): number => {
    blocks.push(padded(values));
    end += blocks.at(-1)!.length;
    return end - blocks.at(-1)!.length;
  };
  const [west, , , north] = extentOf(grid, 0.5);
  const names = bands.map(
    ({ name }, band) => `<Item name="DESCRIPTION" sample="${band}" role="description">${name}</Item>`,
  );
  const fields: [tag: number, Field][] = [
    [256, longs(grid.columns)],
    [257, longs(grid.rows)],
    [258, shorts(...bands.map(() => (isFloat ? 32 : 8)))], // Bits per sample.
    [259, shorts(8)], // Deflate.
    [262, shorts(1)], // Black is zero.
    [273, longs(...strips.map(append))],
    [277, shorts(bands.length)],
    [278, longs(grid.rows)], // Rows per strip.
    [279, longs(...strips.map((strip) => strip.length))],
    [284, shorts(2)], // Band after band.
    [338, shorts(...bands.slice(1).map(() => 0))], // The further bands are no colours.
    [339, shorts(...(isFloat ? bands.map(() => 3) : []))], // Floating point; else whole numbers.
    [33550, doubles(grid.xStep, grid.yStep, 0)],
    [33922, doubles(0, 0, 0, west, north, 0)],
    [34735, shorts(1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326)], // Degrees, cells as areas, WGS84.
    [42112, text(`<GDALMetadata>${names.join('')}</GDALMetadata>`)],
    [42113, text(String(isFloat ? NO_POWER : NO_DATA))],
  ];

  const entries = fields
    .filter(([, [, values]]) => values.length > 0)
    .map(([tag, [type, values]]) => {
      const entry = Buffer.alloc(ENTRY_BYTES);
      entry.writeUInt16LE(tag, 0);
      entry.writeUInt16LE(type, 2);
      entry.writeUInt32LE(values.length, 4);
      if (values.byteLength <= 4) padded(values).copy(entry, 8);
      else entry.writeUInt32LE(append(values), 8);
      return entry;
    });
  const header = Buffer.from('II*\0\0\0\0\0');
  header.writeUInt32LE(end, 4);
  return Buffer.concat([header, ...blocks, padded(Uint16Array.of(entries.length)), ...entries, Buffer.alloc(4)]);
}
