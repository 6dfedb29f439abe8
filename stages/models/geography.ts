import { radians } from './angles.js';
import type { Site } from './hex-layout.js';

/** Of a sphere of the Earth's mean radius. */
const KM_PER_DEGREE = 111.195;

/** WGS84 degrees, east and north positive. */
export interface LatLon {
  lat: number;
  lon: number;
}

/** Kilometres east and north of `origin`, on the sinusoidal projection, which keeps areas and suits a few hundred km. */
export function toLocal(origin: LatLon, { lat, lon }: LatLon): Site {
  const eastDeg = ((lon - origin.lon + 540) % 360) - 180;
  return { xKm: eastDeg * KM_PER_DEGREE * Math.cos(radians(lat)), yKm: (lat - origin.lat) * KM_PER_DEGREE };
}

export function distanceKm(a: Site, b: Site): number {
  return Math.sqrt((a.xKm - b.xKm) ** 2 + (a.yKm - b.yKm) ** 2);
}

/** Square cells about the origin, row by row from the south-west. */
export interface Grid {
  columns: number;
  rows: number;
  cellKm: number;
}

export function gridOver(widthKm: number, heightKm: number, cellKm: number): Grid {
  const count = (lengthKm: number): number => Math.max(1, Math.ceil(lengthKm / cellKm - 1e-9));
  return { columns: count(widthKm), rows: count(heightKm), cellKm };
}

export function cellCentres({ columns, rows, cellKm }: Grid): Site[] {
  return Array.from({ length: columns * rows }, (_, index) => ({
    xKm: ((index % columns) + 0.5 - columns / 2) * cellKm,
    yKm: (Math.floor(index / columns) + 0.5 - rows / 2) * cellKm,
  }));
}

export function isWithin({ columns, rows, cellKm }: Grid, { xKm, yKm }: Site, marginKm = 0): boolean {
  return Math.abs(xKm) <= (columns * cellKm) / 2 + marginKm && Math.abs(yKm) <= (rows * cellKm) / 2 + marginKm;
}
