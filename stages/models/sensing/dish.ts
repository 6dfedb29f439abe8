import { requireRange } from '../range.js';

export const MAIN_LOBE_DEG = 1;
export const BACK_LOBE_DBI = -10;

/** The ground station of section 7.4. */
export interface GroundStation {
  /** G0 of (7.3). */
  peakGainDbi: number;
  /** The primary user's power at the front end, before the dish's gain. */
  signalDbm: number;
  noiseDbm: number;
}

/**
 * The envelope (7.3) at an angle to either side of the axis. It is not defined under 1 degree, and held at G0 there.
 * Its 48 degrees is where the slope meets the back lobe for G0 = 32 dBi, so that corner moves with G0.
 */
export function dishGainDbi(offAxisDeg: number, peakGainDbi = 32): number {
  const angleDeg = Math.abs(offAxisDeg);
  requireRange('dish pattern', 'offAxisDeg', offAxisDeg, angleDeg <= 180, 'from -180 to 180');
  return Math.max(BACK_LOBE_DBI, peakGainDbi - 25 * Math.log10(Math.max(MAIN_LOBE_DEG, angleDeg)));
}

/** Where the back lobe starts. Past 180, the slope never gets down to it. */
export function backLobeDeg(peakGainDbi: number): number {
  return 10 ** ((peakGainDbi - BACK_LOBE_DBI) / 25);
}

/** The SNR per sample of a primary user at `offAxisDeg`: the satellite's elevation less the user's. */
export function sensingSnrDb({ peakGainDbi, signalDbm, noiseDbm }: GroundStation, offAxisDeg: number): number {
  return signalDbm + dishGainDbi(offAxisDeg, peakGainDbi) - noiseDbm;
}
