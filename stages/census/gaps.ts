import { InputError } from '../../pipeline/index.js';
import { centreOf, pixelBox, type PixelGrid } from '../models/census/grid.js';
import type { LatLon } from '../models/geography.js';
import {
  countVoids,
  cropped,
  extentOf,
  growIntoVoids,
  paintVoids,
  valueAt,
  type Raster,
} from '../models/terrain/raster.js';
import { tileAt } from '../models/terrain/tiles.js';
import type { Setup } from './params.js';

const TILES_SHOWN = 16;

/** Fills gaps, and says if there were any. In a raster that is all gap, `nearest` gives flat ground at `nearestM`. */
export function fillGaps(ground: Raster, fill: Setup['terrain_fill'], nearestM = NaN): boolean {
  if (fill === 'none' || countVoids(ground) === 0) return false;
  if (fill === 'nearest') growIntoVoids(ground);
  paintVoids(ground, extentOf(ground, 0.5), () => (fill === 'nearest' ? nearestM : 0));
  return true;
}

/** How many pixels have no ground, and the first of them in each SRTM tile. */
export function barePixels(grid: PixelGrid, ground: Raster): { count: number; places: LatLon[] } {
  const places = new Map<number, LatLon>();
  let count = 0;
  if (countVoids(cropped(ground, pixelBox(grid))) === 0) return { count, places: [] };
  for (const [first, length] of grid.runs) {
    for (let cell = first; cell < first + length; cell++) {
      const place = centreOf(grid, cell);
      if (!Number.isNaN(valueAt(ground, place.lon, place.lat))) continue;
      const tile = 1000 * Math.floor(place.lat) + Math.floor(place.lon);
      if (!places.has(tile)) places.set(tile, place);
      count++;
    }
  }
  return { count, places: [...places.values()] };
}

/** `where` follows "has no height"; `otherFix` is a way round it besides more terrain or a fill. */
export function gapError(where: string, places: readonly LatLon[], otherFix: string): InputError {
  const tiles = [...new Set(places.map(tileAt))].sort();
  const more = tiles.length > TILES_SHOWN ? ` and ${tiles.length - TILES_SHOWN} more` : '';
  const { lat, lon } = places[0]!;
  return new InputError(
    `\`census.terrain\` has no height ${where} at latitude ${lat.toFixed(4)}, longitude ${lon.toFixed(4)}. ` +
      `The gap is in the SRTM tile${tiles.length > 1 ? 's' : ''} ${tiles.slice(0, TILES_SHOWN).join(', ')}${more}. ` +
      `Add terrain that covers it, ${otherFix}, or set \`census.terrain_fill\` to nearest or sea-level.`,
  );
}
