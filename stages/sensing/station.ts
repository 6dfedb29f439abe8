import type { GroundStation } from '../models/sensing/dish.js';

export const stationParams = ['signal_dbm', 'noise_dbm', 'peak_gain_dbi'] as const;

export type StationSetup = Record<(typeof stationParams)[number], number>;

export function stationOf(params: StationSetup): GroundStation {
  return { signalDbm: params.signal_dbm, noiseDbm: params.noise_dbm, peakGainDbi: params.peak_gain_dbi };
}
