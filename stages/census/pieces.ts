// Every pixel of a census, a piece at a time. A small census is one piece, which its tables hold. In a large one, each
// tile is a piece in the store, and the tables hold a reduced map.
import { column, type ByteStore, type Stored } from '../../pipeline/index.js';
import { countPixels, type PixelGrid } from '../models/census/grid.js';
import { SILENT } from '../models/census/power.js';
import { tilesOf } from '../models/census/tiles.js';
import type { PackedLayer } from './free-channels.js';
import { gridOf, gridRow, type GridRow } from './raster-rows.js';

export interface StoredTiles {
  /** With every pixel. */
  grid: PixelGrid;
  side: number;
  /** In the order of `tilesOf`. A tile that no transmitter reaches has no powers. */
  values: (Stored | null)[];
  /** Which of the planes in a stored tile is the row's. */
  plane?: number;
}

/** Empty where the table holds every pixel. */
export const tilesColumn = column.optional(column.json<StoredTiles>());

type Tiled = { tiles: StoredTiles | null };

export interface Piece<Value> {
  grid: PixelGrid;
  read(): Value;
}

function storedPieces<Value>(tiles: StoredTiles, read: (index: number, grid: PixelGrid) => Value): Piece<Value>[] {
  return tilesOf(tiles.grid, tiles.side).map(({ grid }, index) => ({ grid, read: () => read(index, grid) }));
}

export function asInt16({ buffer, byteOffset, byteLength }: Uint8Array): Int16Array {
  return new Int16Array(buffer, byteOffset, byteLength / 2);
}

export function asBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** A piece has the powers of each of the given rows of census/power. */
export function powerPieces(
  rows: readonly (Tiled & { powers: Int16Array; grid: GridRow })[],
  store: ByteStore,
): Piece<Int16Array[]>[] {
  const { tiles, grid: whole } = rows[0]!;
  if (!tiles) return [{ grid: gridOf(whole), read: () => rows.map(({ powers }) => powers) }];
  return storedPieces(tiles, (index, grid) => {
    const count = countPixels(grid);
    const silence = new Int16Array(count).fill(SILENT);
    const known = new Map<string, Int16Array>();
    return rows.map((row) => {
      const [stored, plane] = [row.tiles!.values[index], row.tiles!.plane!];
      if (!stored) return silence;
      if (!known.has(stored.sha256)) known.set(stored.sha256, asInt16(store.read(stored)));
      return known.get(stored.sha256)!.subarray(plane * count, (plane + 1) * count);
    });
  });
}

/** A piece has each of the given rows of census/vacancy, cut to its own pixels. */
export function freePieces<Layer extends Tiled & PackedLayer>(
  layers: readonly Layer[],
  store: ByteStore,
): Piece<readonly Layer[]>[] {
  const { tiles } = layers[0]!;
  if (!tiles) return [{ grid: gridOf(layers[0]!), read: () => layers }];
  return storedPieces(tiles, (index, grid) =>
    layers.map((layer) => ({ ...layer, ...gridRow(grid), free: store.read(layer.tiles!.values[index]!) })),
  );
}

/** Of the row of census/population. */
export function residentPieces(
  { tiles, grid, residents }: Tiled & { residents: Float32Array; grid: GridRow },
  store: ByteStore,
): Piece<Float32Array>[] {
  if (!tiles) return [{ grid: gridOf(grid), read: () => residents }];
  return storedPieces(tiles, (index) => new Float32Array(new Uint8Array(store.read(tiles.values[index]!)).buffer));
}
