import type { Fading } from '../fading.js';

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
