// From the pieces of a census to the tiles of a GeoTIFF.
import type { Draft } from '../../pipeline/index.js';
import { pixelFinderOf, type PixelGrid } from '../models/census/grid.js';
import { tilesOf } from '../models/census/tiles.js';
import { writeGeoTiff, type Samples } from './geotiff-writer.js';
import type { Piece } from './pieces.js';

interface Bands {
  grid: PixelGrid;
  side: number;
  names: readonly string[];
  kind: 'counts' | 'powers';
  /** The whole grid, or each of its tiles. A piece has a value in each band for each pixel; an empty band may be left undefined. */
  pieces: readonly Piece<(Samples | undefined)[]>[];
}

export function exportBands(draft: Draft, { grid, side, names, kind, pieces }: Bands): void {
  const tiles = new Map(
    tilesOf(grid, side).map((tile, index) => [`${tile.left} ${tile.top}`, { tile, piece: pieces[index] }]),
  );
  const whole = pieces.length === 1 ? { grid: pieces[0]!.grid, bands: pieces[0]!.read() } : undefined;
  writeGeoTiff(draft, { lattice: grid, side, names, kind }, (left, top, blank) => {
    const { tile, piece } = tiles.get(`${left} ${top}`) ?? {};
    if (!tile) return [];
    const pixelOf = pixelFinderOf((whole ?? piece!).grid);
    const runs = tile.grid.runs.map(([first, length]) => ({
      pixel: pixelOf(first),
      length,
      at: (Math.floor(first / grid.columns) - top) * side + (first % grid.columns) - left,
    }));
    return (whole?.bands ?? piece!.read()).map((values) => {
      if (!values) return undefined;
      const cells = blank();
      for (const { pixel, length, at } of runs) cells.set(values.subarray(pixel, pixel + length), at);
      return cells;
    });
  });
}
