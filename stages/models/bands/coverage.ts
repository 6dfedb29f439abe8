// Section 5.4: how far a base station reaches in each band. Only noise limits it.
import type { Site } from '../hex-layout.js';
import { normalQuantile } from '../numerics/normal.js';
import { findCrossing } from '../numerics/roots.js';
import { HATA_MAX_DISTANCE_KM, hataModel, type HataLink } from '../propagation/hata/loss.js';

export interface Station extends Site {
  heightM: number;
  eirpDbm: number;
}

export type Propagation = Omit<HataLink, 'baseHeightM' | 'extrapolate'>;

/** What the median signal must exceed a sensitivity by, to reach it at `locationPct` of the places nearby. */
export function shadowingMarginDb(sdDb: number, locationPct: number): number {
  return sdDb * normalQuantile(locationPct / 100);
}

/** The distance at which the median loss reaches `allowedLossDb`; null if that is past the model's range. */
export function cellRadiusKm(link: HataLink, allowedLossDb: number): number | null {
  const lossDb = hataModel(link);
  if (lossDb(HATA_MAX_DISTANCE_KM) < allowedLossDb) return null;
  return findCrossing((distanceKm) => lossDb(distanceKm) - allowedLossDb, 0, HATA_MAX_DISTANCE_KM);
}

/** The strongest median signal outdoors at each place, in each band. A station past the model's range is not heard. */
export function bestSignalsDbm(
  places: readonly Site[],
  stations: readonly Station[],
  bands: readonly Propagation[],
): Float64Array[] {
  // Of stations that are alike, only the nearest can be the strongest.
  const kinds = new Map<string, Station[]>();
  for (const station of stations) {
    const kind = `${station.heightM} ${station.eirpDbm}`;
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind)!.push(station);
  }

  const signals = bands.map(() => new Float64Array(places.length).fill(-Infinity));
  for (const alike of kinds.values()) {
    const { heightM, eirpDbm } = alike[0]!;
    const losses = bands.map((band) => hataModel({ ...band, baseHeightM: heightM }));
    const [xs, ys] = [Float64Array.from(alike, ({ xKm }) => xKm), Float64Array.from(alike, ({ yKm }) => yKm)];
    places.forEach(({ xKm, yKm }, place) => {
      let nearest = Infinity;
      for (let i = 0; i < xs.length; i++) nearest = Math.min(nearest, (xs[i]! - xKm) ** 2 + (ys[i]! - yKm) ** 2);
      if (nearest > HATA_MAX_DISTANCE_KM ** 2) return;
      losses.forEach(
        (lossDb, band) =>
          (signals[band]![place] = Math.max(signals[band]![place]!, eirpDbm - lossDb(Math.sqrt(nearest)))),
      );
    });
  }
  return signals;
}
