// What lies on the ground. A raster of cover holds a zone and a clutter height in each of its whole numbers.

/** The radio-climatic zones of ITU-R P.1812. */
export const ZONES = ['inland', 'coastal', 'sea'] as const;
export type Zone = (typeof ZONES)[number];
export const INLAND = 0;
export const COASTAL = 1;
export const SEA = 2;

/** In place of a height in whole metres, which is less. */
export const UNKNOWN_CLUTTER = 255;
const PER_ZONE = 256;

export interface ProfilePoint {
  /** From the transmitter. */
  distanceKm: number;
  /** Of the bare ground, above the sea. */
  heightM: number;
  /** 0 unless given. */
  clutterM?: number;
  /** Inland unless given. */
  zone?: Zone;
}

export function coverOf(zone: number, clutterM: number): number {
  return zone * PER_ZONE + clutterM;
}

export function zoneIn(cover: number): number {
  return (cover / PER_ZONE) | 0;
}

export function clutterIn(cover: number): number {
  return cover & (PER_ZONE - 1);
}
