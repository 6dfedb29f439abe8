import { oneMinusMgf, type Fading } from '../fading.js';
import { fromDb } from '../decibels.js';
import { gaussChebyshev, integrateWithTails } from '../numerics/half-line.js';
import { requireFading } from '../range.js';
import { coverageTerms, noiseFactor } from './coverage.js';
import type { CellularNetwork } from './network.js';

/** Of z rho: short of overflow, and far past where the integrand has become a pure power of z. */
const MAX_LOG_ARGUMENT = 600;

/** A cellular network with any fading on the serving link. */
export interface RateNetwork extends CellularNetwork {
  signalFading: Fading;
}

/**
 * y times the integrand of (3.5), as a function of ln z, where z = snr y. Its inner integral is the Rayleigh coverage probability at threshold z,
 * whatever the serving link's fading; that enters only through its MGF.
 */
function rateIntegrand(network: RateNetwork): (logZ: number) => number {
  requireFading('rate', 'signalFading', network.signalFading);
  const termsAt = coverageTerms(network);
  return (logZ) => {
    const { beta, logK } = termsAt(logZ);
    return (oneMinusMgf(network.signalFading, Math.exp(logZ)) * noiseFactor(logK, network.alpha)) / beta;
  };
}

/** E[ln(1 + SINR)] in nats/s/Hz, (3.8). */
export function averageRate(network: RateNetwork): number {
  const integrand = rateIntegrand(network);
  if (network.rho === 0 && network.snrDb === Infinity) return Infinity;
  return integrateWithTails(integrand, 1, 2 / network.alpha, MAX_LOG_ARGUMENT - Math.log(network.rho));
}

/** The same without noise, (3.11). It does not depend on the density. */
export function rateUpperBound(network: RateNetwork): number {
  return averageRate({ ...network, snrDb: Infinity });
}

/** The same by the thesis's rule (3.10), in its variable y. The SNR must be finite. */
export function rateByGaussChebyshev(network: RateNetwork, nodes: number): number {
  const integrand = rateIntegrand(network);
  const snr = fromDb(network.snrDb);
  return gaussChebyshev((y) => integrand(Math.log(snr * y)) / y, nodes);
}

export function natsToBits(nats: number): number {
  return nats / Math.LN2;
}
