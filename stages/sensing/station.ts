import type { GroundStation } from '../models/sensing/dish.js';

export const stationParams = ['signal_dbm', 'noise_dbm', 'peak_gain_dbi'] as const;

export function stationOf(params: Record<(typeof stationParams)[number], number>): GroundStation {
  return { signalDbm: params.signal_dbm, noiseDbm: params.noise_dbm, peakGainDbi: params.peak_gain_dbi };
}
