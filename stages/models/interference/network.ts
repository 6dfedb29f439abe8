import type { Fading } from '../fading.js';
import type { Modulation } from '../modulation.js';
import type { PoissonProcess } from '../point-process.js';
import { requireFading, requireRange } from '../range.js';

/** How a transmitter's power reaches the origin: as q b h r^-alpha, (1.1). */
export interface Channel {
  /** The path-loss exponent, greater than the dimension. */
  alpha: number;
  fading: Fading;
  /** PSK unless given. */
  modulation?: Modulation;
  /** The chance p that a node transmits; 1 unless given. */
  transmitProbability?: number;
}

/** A Poisson field of interferers. `r1` may be 0 and `r2` infinite. */
export type Network = PoissonProcess & Channel;

/** The same over all space. */
export type InfiniteNetwork = Omit<Network, 'r1' | 'r2'>;

export function requireExponent(dim: number, alpha: number): void {
  requireRange('interference', 'dim', dim, dim === 1 || dim === 2 || dim === 3, '1, 2 or 3');
  requireRange('interference', 'alpha', alpha, alpha > dim, `> dim (${dim})`);
}

export function requireNetwork(network: InfiniteNetwork): void {
  const { dim, density, alpha, fading, transmitProbability: p = 1 } = network;
  requireExponent(dim, alpha);
  requireRange('interference', 'density', density, density >= 0, '>= 0');
  requireRange('interference', 'transmitProbability', p, p >= 0 && p <= 1, 'from 0 to 1');
  requireFading('interference', 'fading', fading);
}
