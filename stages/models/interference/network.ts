import type { Fading } from '../fading.js';
import type { Modulation } from '../modulation.js';
import type { PoissonProcess } from '../point-process.js';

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
