import { greatCircleKm, wrapLongitude, type LatLon } from '../geography.js';
import type { Lattice } from './raster.js';

/** Less could be the error of the coastline. */
const LEAST_SEA_KM = 4;
const STEP_KM = 2;
const MOST_STEPS = 64;
const MOST_MASTS = 300;

/** Of the paths from the masts to the places, taken as straight in degrees. `isSea` has 1 for a point that is. */
export function shareOverSea(
  lattice: Lattice,
  isSea: Uint8Array,
  masts: readonly LatLon[],
  places: readonly LatLon[],
): number {
  if (!isSea.includes(1)) return 0;
  const { x, y, xStep, yStep, columns } = lattice;
  const crosses = (place: LatLon, mast: LatLon): boolean => {
    const km = greatCircleKm(place, mast);
    const steps = Math.min(MOST_STEPS, Math.ceil(km / STEP_KM));
    const [east, north] = [wrapLongitude(mast.lon - place.lon) / steps, (mast.lat - place.lat) / steps];
    let atSea = 0;
    for (let step = 0.5; step < steps; step++) {
      const row = Math.round((y - place.lat - step * north) / yStep);
      atSea += isSea[row * columns + Math.round((place.lon + step * east - x) / xStep)] ?? 0;
    }
    return (atSea * km) / steps >= LEAST_SEA_KM;
  };
  const sample = masts.filter((_, index) => index % Math.ceil(masts.length / MOST_MASTS) === 0);
  const crossing = sample.reduce((count, mast) => count + places.filter((place) => crosses(place, mast)).length, 0);
  return crossing / (sample.length * places.length || 1);
}
