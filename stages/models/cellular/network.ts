import type { Fading } from '../fading.js';
import { requireFading, requireRange } from '../range.js';

/** Base stations scattered over the plane as a Poisson process. The nearest serves; all the others interfere. */
export interface CellularNetwork {
  /** The path-loss exponent, greater than 2. */
  alpha: number;
  /** Stations per unit area. */
  density: number;
  /** The mean signal-to-noise ratio at unit distance; infinite for no noise. */
  snrDb: number;
  /** An interferer's power over the serving station's. */
  rho: number;
  interfererFading: Fading;
}

export function requireCellular({ alpha, density, snrDb, rho, interfererFading }: CellularNetwork): void {
  requireRange('cellular', 'alpha', alpha, alpha > 2, '> 2');
  requireRange('cellular', 'density', density, density > 0, '> 0');
  requireRange('cellular', 'snrDb', snrDb, snrDb > -Infinity, 'a number, or Infinity');
  requireRange('cellular', 'rho', rho, rho >= 0, '>= 0');
  requireFading('cellular', 'interfererFading', interfererFading);
}
