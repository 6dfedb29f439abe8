// Nearest-station service, station by station. Nothing here uses the analytic coverage or rate.
import { fromDb } from '../decibels.js';
import { fadingMoment, type Fading } from '../fading.js';
import { dot, fillPathGains } from '../interference/path-gain.js';
import { enoughPoints } from '../interference/truncation.js';
import { estimateMean, momentsOf, type Estimate, type Moments } from '../monte-carlo.js';
import { fadingSampler } from '../random/fading.js';
import { randomStream } from '../random/generator.js';
import { sampleExponential } from '../random/ziggurat.js';
import type { CellularNetwork } from './network.js';

export type Propagation = Pick<CellularNetwork, 'alpha' | 'interfererFading'>;

/**
 * What a user sees in each trial, at a density of 1 / pi. Another density only scales all distances, so one set of
 * draws serves every density, SNR, power ratio and threshold.
 */
export interface Geometry {
  alpha: number;
  /** The squared distance to the nearest station. */
  servingArea: Float64Array;
  /** The power from all the others, over the serving station's path gain. */
  interference: Float64Array;
}

export function stationsPerTrial({ alpha, interfererFading }: Propagation): number {
  return enoughPoints({ alpha, fading: interfererFading }, 2);
}

/** Draws the nearest stations in order of distance; those beyond add their mean. */
export function sampleGeometry(seed: string, trials: number, propagation: Propagation): Geometry {
  const { alpha, interfererFading } = propagation;
  const count = stationsPerTrial(propagation);
  const [areas, gains, fades] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const random = randomStream(seed, 'stations');
  const sampleFading = fadingSampler(interfererFading);
  const meanFade = fadingMoment(interfererFading, 1);
  const geometry = { alpha, servingArea: new Float64Array(trials), interference: new Float64Array(trials) };

  for (let trial = 0; trial < trials; trial++) {
    // The areas between successive stations of a Poisson process are exponential.
    sampleExponential(random, areas);
    const servingArea = -Math.log(random.uniform());
    let area = servingArea;
    for (let i = 0; i < count; i++) areas[i] = (area += areas[i]!) / servingArea;
    fillPathGains(areas, alpha / 2, gains);
    sampleFading(random, fades);
    const farField = (meanFade * area * gains[count - 1]!) / (alpha / 2 - 1);
    geometry.servingArea[trial] = servingArea;
    geometry.interference[trial] = dot(gains, fades, 0, count) + farField;
  }
  return geometry;
}

/** The serving link's power gain in each trial. */
export function sampleSignalFades(seed: string, trials: number, fading: Fading): Float64Array {
  const fades = new Float64Array(trials);
  fadingSampler(fading)(randomStream(seed, 'signal'), fades);
  return fades;
}

/** The SINR (2.2) in each trial. */
export function sinrOf(
  { alpha, servingArea, interference }: Geometry,
  signalFades: Float64Array,
  { density, snrDb, rho }: Pick<CellularNetwork, 'density' | 'snrDb' | 'rho'>,
): Float64Array {
  const noise = fromDb(-snrDb);
  const sinr = new Float64Array(servingArea.length);
  for (let trial = 0; trial < sinr.length; trial++) sinr[trial] = servingArea[trial]! / (Math.PI * density);
  // The buffer holds squared distances, then path gains, then the result.
  fillPathGains(sinr, alpha / 2, sinr);
  for (let trial = 0; trial < sinr.length; trial++) {
    sinr[trial] = signalFades[trial]! / ((noise === 0 ? 0 : noise / sinr[trial]!) + rho * interference[trial]!);
  }
  return sinr;
}

/** The rate (3.22), in nats. */
export function rateMoments(sinr: Float64Array): Moments {
  return momentsOf(sinr.length, (trial) => Math.log1p(sinr[trial]!));
}

/** A user next to a station adds a rate with an exponential tail of scale alpha / 2; a small sample may hold no such user. */
export function estimateRate(moments: Moments, { alpha }: { alpha: number }): Estimate {
  return estimateMean(moments, alpha / 2);
}
