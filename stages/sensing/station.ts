import { ascending } from '../models/numerics/grid.js';
import type { GroundStation } from '../models/sensing/dish.js';

export const stationParams = ['signal_dbm', 'noise_dbm', 'peak_gain_dbi'] as const;

export type StationSetup = Record<(typeof stationParams)[number], number>;

export function stationOf(params: StationSetup): GroundStation {
  return { signalDbm: params.signal_dbm, noiseDbm: params.noise_dbm, peakGainDbi: params.peak_gain_dbi };
}

/** The station's own uncertainty of the noise power, and those that it is compared with. */
export function uncertaintiesOf(params: { noise_uncertainty_db: number; compared_uncertainty_db: number[] }): number[] {
  return ascending([...new Set([params.noise_uncertainty_db, ...params.compared_uncertainty_db])]);
}
