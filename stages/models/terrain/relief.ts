import { radians } from '../angles.js';
import { KM_PER_DEGREE, type LatLon } from '../geography.js';
import { valueAt, type Raster } from './raster.js';

/** Level ground is a little under full light, so that slopes can be brighter as well as darker. */
const LEVEL_LIGHT = 0.85;
const LIGHT_PER_SLOPE = 2.4;

/** For shaded relief: from 0 to 1, lit from the north-west, by the slope over `spanKm`. */
export function lightAt(ground: Raster, { lat, lon }: LatLon, spanKm: number): number {
  const north = spanKm / 2 / Math.SQRT2 / KM_PER_DEGREE;
  const east = north / Math.cos(radians(lat));
  const riseM = valueAt(ground, lon + east, lat - north) - valueAt(ground, lon - east, lat + north);
  return Math.min(1, Math.max(0, LEVEL_LIGHT + (LIGHT_PER_SLOPE * (riseM || 0)) / (1000 * spanKm)));
}
