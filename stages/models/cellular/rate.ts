import { oneMinusMgf, type Fading } from '../fading.js';
import { fromDb, logFromDb } from '../decibels.js';
import { gaussChebyshev, integrateWithTails } from '../numerics/half-line.js';
import { memoised } from '../numerics/memoised.js';
import { requireFading } from '../range.js';
import { coverageTerms, noiseFactor } from './coverage.js';
import { requireCellular, type CellularNetwork } from './network.js';

/** Of z rho: short of overflow, and far past where the integrand has become a pure power of z. */
const MAX_LOG_ARGUMENT = 600;

/** A cellular network with any fading on the serving link. */
export interface RateNetwork extends CellularNetwork {
  signalFading: Fading;
}

/**
 * y times the integrand of (3.5), as a function of ln z, where z = snr y. Its inner integral is the Rayleigh coverage
 * probability at threshold z, whatever the serving link's fading; that enters only through its MGF. The SNR enters only
 * through the noise factor, so all else is kept from one SNR to the next.
 */
function rateIntegrand(network: RateNetwork): (logZ: number, snrDb: number) => number {
  requireFading('rate', 'signalFading', network.signalFading);
  requireCellular(network);
  const termsAt = coverageTerms({ ...network, snrDb: 0 });
  const partsAt = memoised((logZ: number) => {
    const { beta, logK } = termsAt(logZ);
    return { noiseless: oneMinusMgf(network.signalFading, Math.exp(logZ)) / beta, logK };
  });
  return (logZ, snrDb) => {
    const { noiseless, logK } = partsAt(logZ);
    return noiseless * noiseFactor(logK - logFromDb(snrDb), network.alpha);
  };
}

/** `averageRate` as a function of the SNR in dB, which is quicker for a whole curve. */
export function rateBySnr(network: Omit<RateNetwork, 'snrDb'>): (snrDb: number) => number {
  const { alpha, rho } = network;
  const integrand = rateIntegrand({ ...network, snrDb: 0 });
  return (snrDb) => {
    requireCellular({ ...network, snrDb });
    if (rho === 0 && snrDb === Infinity) return Infinity;
    return integrateWithTails((logZ) => integrand(logZ, snrDb), 1, 2 / alpha, MAX_LOG_ARGUMENT - Math.log(rho));
  };
}

/** E[ln(1 + SINR)] in nats/s/Hz, (3.8). */
export function averageRate(network: RateNetwork): number {
  return rateBySnr(network)(network.snrDb);
}

/** The same without noise, (3.11). It does not depend on the density. */
export function rateUpperBound(network: RateNetwork): number {
  return averageRate({ ...network, snrDb: Infinity });
}

/** The same by the thesis's rule (3.10), in its variable y. The SNR must be finite. */
export function rateByGaussChebyshev(network: RateNetwork, nodes: number): number {
  const integrand = rateIntegrand(network);
  const snr = fromDb(network.snrDb);
  return gaussChebyshev((y) => integrand(Math.log(snr * y), network.snrDb) / y, nodes);
}

export function natsToBits(nats: number): number {
  return nats / Math.LN2;
}
