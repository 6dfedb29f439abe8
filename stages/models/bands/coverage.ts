// Section 5.4: how far a base station reaches in each band. Only noise limits it.
import type { Site } from '../hex-layout.js';
import { normalQuantile } from '../numerics/normal.js';
import { findCrossing } from '../numerics/roots.js';
import { lossOf, MODELS, type ModelLink } from '../propagation/models.js';

export interface Station extends Site {
  heightM: number;
  eirpDbm: number;
}

/** A link from any station. */
export type BandLink = Omit<ModelLink, 'baseHeightM'>;

/** What the median signal must exceed a sensitivity by, to reach it at `locationPct` of the places nearby. */
export function shadowingMarginDb(sdDb: number, locationPct: number): number {
  return sdDb * normalQuantile(locationPct / 100);
}

/** The distance at which the median loss reaches `allowedLossDb`; null if that is past the model's range. */
export function cellRadiusKm(link: ModelLink, allowedLossDb: number): number | null {
  const [lossDb, reachKm] = [lossOf(link), MODELS[link.model].ranges.distanceKm.atMost];
  if (lossDb(reachKm) < allowedLossDb) return null;
  return findCrossing((distanceKm) => lossDb(distanceKm) - allowedLossDb, 0, reachKm);
}

/** The strongest median signal outdoors at each place, in each band. A station past the model's range is not heard. */
export function bestSignalsDbm(
  places: readonly Site[],
  stations: readonly Station[],
  bands: readonly BandLink[],
): Float64Array[] {
  // Of stations that are alike, only the nearest can be the strongest.
  const kinds = new Map<string, Station[]>();
  for (const station of stations) {
    const kind = `${station.heightM} ${station.eirpDbm}`;
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind)!.push(station);
  }

  const reachesKm = bands.map(({ model }) => MODELS[model].ranges.distanceKm.atMost);
  const signals = bands.map(() => new Float64Array(places.length).fill(-Infinity));
  for (const alike of kinds.values()) {
    const { heightM, eirpDbm } = alike[0]!;
    const losses = bands.map((band) => lossOf({ ...band, baseHeightM: heightM }));
    const [xs, ys] = [Float64Array.from(alike, ({ xKm }) => xKm), Float64Array.from(alike, ({ yKm }) => yKm)];
    places.forEach(({ xKm, yKm }, place) => {
      let nearest = Infinity;
      for (let i = 0; i < xs.length; i++) nearest = Math.min(nearest, (xs[i]! - xKm) ** 2 + (ys[i]! - yKm) ** 2);
      const distanceKm = Math.sqrt(nearest);
      losses.forEach((lossDb, band) => {
        if (distanceKm > reachesKm[band]!) return;
        signals[band]![place] = Math.max(signals[band]![place]!, eirpDbm - lossDb(distanceKm));
      });
    });
  }
  return signals;
}
