import { column } from '../../pipeline/index.js';
import { ascending } from '../models/numerics/grid.js';

const thresholdParams = ['threshold_db', 'low_threshold_db'] as const;

export const pointColumns = {
  alpha: column.number(),
  density: column.number('1/area'),
  snr_db: column.number('dB'),
  threshold_db: column.number('dB'),
};
export const pointKey = ['alpha', 'density', 'snr_db', 'threshold_db'] as const;
export const curveParams = ['alpha', 'density', 'snr_db', 'rho', 'interferer_fading', ...thresholdParams] as const;

export function allThresholdsDb(params: Record<(typeof thresholdParams)[number], number[]>): number[] {
  return ascending([...new Set([...params.low_threshold_db, ...params.threshold_db])]);
}
