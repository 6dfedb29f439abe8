// Section 5.4 over real ground, where the nearest station need not be the strongest.
import { radians } from '../angles.js';
import { fromDb, toDb } from '../decibels.js';
import { azimuthDeg, fromLocal, greatCircleKm, type LatLon } from '../geography.js';
import type { Site } from '../hex-layout.js';
import { MODELS, sweepOf } from '../propagation/models.js';
import { fieldAtNoLossDbuvm } from '../propagation/reception.js';
import { meanGroundsAround } from '../terrain/profile.js';
import { valueAt, type Raster } from '../terrain/raster.js';
import type { BandLink, Station } from './coverage.js';

/** The rasters have no gaps, and reach all that the model reads. */
export interface Landscape {
  /** Of the sites' own coordinates. */
  origin: LatLon;
  ground: Raster;
  cover?: Raster;
}

/** For each band and place: the strongest station's median signal, and the sum of all. The bands differ only in frequency. */
export function signalsOver(
  { origin, ground, cover }: Landscape,
  sites: readonly Site[],
  stations: readonly Station[],
  bands: readonly BandLink[],
): { bestDbm: Float64Array[]; totalsMw: Float64Array[] } {
  const { model, mobileHeightM, environment, timePct = 50 } = bands[0]!;
  const sweep = sweepOf(model, { receiverHeightsM: [mobileHeightM], environment, timePct, ground, cover });
  const places = sites.map((site) => fromLocal(origin, site));
  const [bestMw, totalsMw] = [0, 1].map(() => bands.map(() => new Float64Array(places.length))) as [
    Float64Array[],
    Float64Array[],
  ];
  const milliwatts = new Float64Array(bands.length);
  for (const { heightM, eirpDbm, ...site } of stations) {
    const at = fromLocal(origin, site);
    const mast = {
      ...at,
      heightM,
      altitudeM: valueAt(ground, at.lon, at.lat) + heightM,
      meanGrounds: meanGroundsAround(ground, at),
    };
    const carriers = bands.map(({ frequencyMhz }) => sweep.carrier(mast, frequencyMhz));
    const weights = bands.map(({ frequencyMhz }) => fromDb(eirpDbm - fieldAtNoLossDbuvm(frequencyMhz)));
    const distancesKm = Float64Array.from(places, (place) => Math.max(1e-3, greatCircleKm(at, place)));
    const azimuthsDeg = Float64Array.from(places, (place) => azimuthDeg(at, place));
    for (const index of sweep.order?.(distancesKm, azimuthsDeg) ?? places.keys()) {
      if (distancesKm[index]! > MODELS[model].ranges.distanceKm.atMost) continue;
      const back = radians(azimuthDeg(places[index]!, at));
      sweep.moveTo?.(places[index]!);
      sweep.setPath(mast, distancesKm[index]!, azimuthsDeg[index]!, Math.sin(back), Math.cos(back));
      milliwatts.fill(0);
      for (let band = 0; band < bands.length; band++) {
        sweep.addFields(carriers[band], weights[band]!, milliwatts, band);
        bestMw[band]![index] = Math.max(bestMw[band]![index]!, milliwatts[band]!);
        totalsMw[band]![index]! += milliwatts[band]!;
      }
    }
  }
  return { bestDbm: bestMw.map((best) => best.map(toDb)), totalsMw };
}
