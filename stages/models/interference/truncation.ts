// How much of an infinite network a simulation has to draw.
import { fadingMoment } from '../fading.js';
import { meanCount, radiusHolding, unitBallVolume } from '../point-process.js';
import { requireRange } from '../range.js';
import { requireExponent, requireNetwork, type Channel, type InfiniteNetwork, type Network } from './network.js';

const MIN_POINTS = 64;
const MAX_POINTS = 20_000;
/** Keeps the bias from the far field's lost variance below a fifth of a standard error at a million trials. */
const FAR_VARIANCE_SHARE = 1e-4;

/** The logarithm of the mean interference from beyond `radius`, (1.36), whose factors may each be out of range. */
export function logFarFieldMean(radius: number, network: InfiniteNetwork): number {
  requireNetwork(network);
  requireRange('far field', 'radius', radius, radius >= 0, '>= 0');
  const { dim, density, alpha, fading, transmitProbability = 1 } = network;
  if (density === 0 || transmitProbability === 0) return -Infinity;
  const perNode = (transmitProbability * fadingMoment(fading, 1) * unitBallVolume(dim) * dim) / (alpha - dim);
  return Math.log(perNode) + Math.log(density) + (dim - alpha) * Math.log(radius);
}

/** The mean interference from beyond `radius`, (1.36). */
export function farFieldMean(radius: number, network: InfiniteNetwork): number {
  return Math.exp(logFarFieldMean(radius, network));
}

/** The mean interference within `radius` >= 1 under the bounded path loss min(1, r^-alpha): (1.37), or (1.38) if infinite. */
export function boundedMean(radius: number, network: InfiniteNetwork): number {
  const whole = (farFieldMean(1, network) * network.alpha) / network.dim;
  return whole - farFieldMean(radius, network);
}

/** The thesis's radius for leaving out a share `error` of the mean interference, (1.39). It ignores the density. */
export function truncationRadius(error: number, dim: number, alpha: number): number {
  requireExponent(dim, alpha);
  requireRange('truncation radius', 'error', error, error > 0 && error < 1, 'between 0 and 1');
  return error ** (-1 / (alpha - dim));
}

/**
 * How many of the nearest points to draw so that the rest can stand in by their mean, at any density.
 * `excluded` is the number expected in the empty ball about the receiver.
 *
 * With distance measured as the expected count u within it, a point adds h u^(-1/delta). The variance of all beyond
 * u is held to a small share of the product of the near field's typical size and typical spread.
 */
function pointsNeeded({ alpha, fading }: Channel, dim: number, excluded: number): number {
  const delta = dim / alpha;
  const decay = 2 / delta - 1;
  const start = Math.max(1, excluded);
  const spreadOverSize = (1 / delta - 1) / Math.sqrt(decay * start);
  const burstiness = fadingMoment(fading, 2) / fadingMoment(fading, delta) ** (2 / delta);
  const reach = start * ((burstiness * Math.min(1, spreadOverSize)) / FAR_VARIANCE_SHARE) ** (1 / decay);
  return reach - excluded;
}

/** The same, within limits. Where the upper one binds, `farFieldScatter` makes up the variance. */
export function enoughPoints(channel: Channel, dim: number, excluded = 0, atLeast = MIN_POINTS): number {
  return Math.ceil(Math.min(MAX_POINTS, Math.max(atLeast, pointsNeeded(channel, dim, excluded))));
}

export function isCapped(channel: Channel, dim: number, excluded: number): boolean {
  return pointsNeeded(channel, dim, excluded) > MAX_POINTS;
}

/** The radius out to which a network's points are drawn: all of a finite region, and enough of an infinite one. */
export function drawnRadius(network: Network): number {
  const { dim, r1, r2, density, transmitProbability = 1 } = network;
  if (r2 < Infinity) return r2;
  const activeDensity = density * transmitProbability;
  if (activeDensity === 0) return r1 + 1;
  const excluded = meanCount({ dim, density: activeDensity, r1: 0, r2: r1 });
  return Math.max(r1, radiusHolding(excluded + enoughPoints(network, dim, excluded), dim, activeDensity));
}
