// What GDAL does not do for a TIFF: notice that its last directory is cut off, and decode Zstandard.
import type { Window } from './raster-source.js';
import { headOf, type Content } from './content.js';

const TAGS = { compression: 259, predictor: 317, pixelScale: 33550, geoKeys: 34735 };
const VERTICAL_UNITS_KEY = 4099;
/** Zstandard, and LERC, which may hold it. */
const CODECS_BEYOND_GDAL = [50000, 34887];
const DEFLATE = 8;
const MAX_DIRECTORIES = 1000;

export interface Tiff {
  /** Its values need `decodeBand`. */
  isBeyondGdal: boolean;
  /** The geotiff package undoes a predictor in the machine's byte order, and would give wrong values without a word. */
  isSwappedAndPredicted: boolean;
  hasNegativeScale: boolean;
  /** An EPSG code. It holds even where the system of heights is defined in metres. */
  verticalUnit?: number;
  /** GDAL opens no file whose codec it lacks, so this names another. It can then tell all but the values. */
  forGdal: Content;
}

export function isTiff(bytes: Uint8Array): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(headOf(bytes, 4));
}

function bytesAt(content: Content, position: number, length: number): Buffer<ArrayBuffer> {
  if (position + length > content.size) throw new RangeError('it ends too soon');
  const bytes = Buffer.alloc(length);
  content.readInto(bytes, position);
  return bytes;
}

/** Throws a RangeError if the file is cut short. */
export function scanTiff(content: Content): Tiff {
  const head = bytesAt(content, 0, 4);
  const isLittle = head[0] === 0x49;
  const numberAt = (position: number, length: number): number => {
    const bytes = bytesAt(content, position, length);
    return (isLittle ? bytes.reverse() : bytes).reduce((value, byte) => 256 * value + byte, 0);
  };
  // BigTIFF has wider counts and offsets.
  const [countBytes, word] = numberAt(2, 2) === 43 ? [8, 8] : [2, 4];
  const directories: Map<number, number>[] = [];
  for (let at = numberAt(word, word); at !== 0 && directories.length < MAX_DIRECTORIES; at = numberAt(at, word)) {
    const valuesAt = new Map<number, number>();
    const count = numberAt(at, countBytes);
    if (count > 1000) throw new RangeError('a directory is damaged');
    at += countBytes;
    for (let entry = 0; entry < count; entry++, at += 4 + 2 * word) valuesAt.set(numberAt(at, 2), at + 4 + word);
    directories.push(valuesAt);
  }
  const shortOf = (tag: number, tags = directories[0]): number => (tags?.has(tag) ? numberAt(tags.get(tag)!, 2) : 1);
  const isBeyond = (tags?: Map<number, number>): boolean =>
    CODECS_BEYOND_GDAL.includes(shortOf(TAGS.compression, tags));
  const patches = directories.filter(isBeyond).map((tags) => tags.get(TAGS.compression)!);
  const readInto = (target: Uint8Array, position: number): number => {
    const count = content.readInto(target, position);
    for (const at of patches)
      [target[at - position], target[at + 1 - position]] = isLittle ? [DEFLATE, 0] : [0, DEFLATE];
    return count;
  };

  const offsetOf = (tag: number): number => (directories[0]?.has(tag) ? numberAt(directories[0].get(tag)!, word) : 0);
  const keysAt = offsetOf(TAGS.geoKeys);
  const keys = Array.from({ length: keysAt && numberAt(keysAt + 6, 2) }, (_, index) => keysAt + 8 + 8 * index);
  const unitAt = keys.find((at) => numberAt(at, 2) === VERTICAL_UNITS_KEY);
  const scaleAt = offsetOf(TAGS.pixelScale);
  return {
    // The sign bit of the second of its three doubles.
    hasNegativeScale: scaleAt > 0 && numberAt(scaleAt + (isLittle ? 15 : 8), 1) >= 128,
    isBeyondGdal: isBeyond(),
    isSwappedAndPredicted: !isLittle && shortOf(TAGS.predictor) !== 1,
    verticalUnit: unitAt && numberAt(unitAt + 6, 2),
    forGdal: { size: content.size, readInto },
  };
}

/** A window of a band, counted from 1. Blocks that the file leaves out are `blank`. */
export async function decodeBand(content: Content, band: number, window: Window, blank: number): Promise<Float32Array> {
  const { GeoTIFF } = await import('geotiff');
  const fetch = (slices: { offset: number; length: number }[]): Promise<ArrayBuffer[]> =>
    Promise.resolve(
      // It reads ahead of a directory, and so past the end of a small file.
      slices.map(
        ({ offset, length }) => bytesAt(content, offset, Math.max(1, Math.min(length, content.size - offset))).buffer,
      ),
    );
  const image = await (await GeoTIFF.fromSource({ fetch } as never)).getImage();
  const { left, top, columns, rows } = window;
  const [stored] = await image.readRasters({ window: [left, top, left + columns, top + rows], samples: [band - 1] });
  const values = stored instanceof Float32Array ? stored : Float32Array.from(stored!);
  const sizes = (await image.fileDirectory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts'))!;
  const starts = (await image.fileDirectory.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets'))!;
  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  const across = Math.ceil(image.getWidth() / width);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const block = Math.floor((top + row) / height) * across + Math.floor((left + column) / width);
      if (Number(sizes[block]) === 0) values[row * columns + column] = blank;
      else if (Number(starts[block]) + Number(sizes[block]) > content.size) throw new RangeError('it ends too soon');
    }
  }
  return values;
}
