import { encode } from 'fast-png';
import { scheme } from 'vega';
import { memoised } from '../../stages/models/numerics/memoised.js';
import { pngUrl } from './classed-raster.js';

/** Viridis, which is colour-blind-safe and keeps its order in grey. */
export const RASTER_SCHEME = 'viridis';

/** A grid as a PNG data URL, for an image mark. `shadeAt` gives 0 to 1 along the scheme; row 0 is at the top. */
export function rasterUrl(width: number, height: number, shadeAt: (column: number, row: number) => number): string {
  const colorOf = scheme(RASTER_SCHEME) as (shade: number) => string;
  const channelsOf = memoised((shade: number) => colorOf(shade).match(/\d+/g)!.map(Number));
  const data = new Uint8Array(3 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const shade = Math.min(1, Math.max(0, shadeAt(pixel % width, Math.floor(pixel / width))));
    data.set(channelsOf(shade), 3 * pixel);
  }
  return pngUrl(encode({ width, height, data, channels: 3 }));
}
