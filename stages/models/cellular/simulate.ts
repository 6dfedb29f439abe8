// Nearest-station service, station by station. Nothing here uses the analytic coverage or rate.
import { fromDb } from '../decibels.js';
import { fadingMoment, type Fading } from '../fading.js';
import { NEAR_POINTS } from '../interference/ensemble.js';
import { farFieldScatter } from '../interference/far-field.js';
import { dot, pathGains } from '../interference/path-gain.js';
import { enoughPoints } from '../interference/truncation.js';
import { Kernel, log1pInPlace } from '../kernel/kernel.js';
import { ShotNoise } from '../kernel/shot-noise.js';
import { estimateMean, momentsOfValues, type Estimate, type Moments } from '../monte-carlo.js';
import { fadingSampler } from '../random/fading.js';
import { randomStream } from '../random/generator.js';
import { poisson } from '../random/samplers.js';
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

/** Draws the server and the nearest interferers in order of distance, then the rest of a disc, then the far field. */
export function sampleGeometry(seed: string, trials: number, propagation: Propagation): Geometry {
  const { alpha, interfererFading: fading } = propagation;
  const [exponent, disc, meanFade] = [alpha / 2, stationsPerTrial(propagation), fadingMoment(fading, 1)];
  const random = randomStream(seed, 'stations');
  const [servingArea, interference] = [new Float64Array(trials), new Float64Array(trials)];
  const [ratios, fades] = [new Float64Array(trials * NEAR_POINTS), new Float64Array(trials * NEAR_POINTS)];
  // The areas between successive stations of a Poisson process are exponential.
  sampleExponential(random, ratios);
  fadingSampler(fading)(random, fades);
  for (let trial = 0; trial < trials; trial++) {
    const serving = (servingArea[trial] = -Math.log(random.uniform()));
    for (let i = trial * NEAR_POINTS, area = serving; i < (trial + 1) * NEAR_POINTS; i++) {
      ratios[i] = (area += ratios[i]!) / serving;
    }
  }
  const gains = pathGains(ratios, exponent);
  const discGains = pathGains(servingArea.map((area) => disc / area), exponent);
  const scatter = farFieldScatter({ alpha, fading }, 2, disc);

  Kernel.run((kernel) => {
    const rest = new ShotNoise(kernel, seed, [{ exponent, marks: { fading, modulation: 'psk', transmitProbability: 1 } }]);
    for (let trial = 0; trial < trials; trial++) {
      const end = (trial + 1) * NEAR_POINTS;
      const edge = ratios[end - 1]! * servingArea[trial]!;
      const restSum = rest.sum(poisson(random, disc - edge), disc / edge - 1)[0]!;
      const farField = (meanFade * scatter(random) * disc * discGains[trial]!) / (exponent - 1);
      interference[trial] = dot(gains, fades, end - NEAR_POINTS, end) + gains[end - 1]! * restSum + farField;
    }
  });
  return { alpha, servingArea, interference };
}

/** The serving link's power gain in each trial. */
export function sampleSignalFades(seed: string, trials: number, fading: Fading): Float64Array {
  const fades = new Float64Array(trials);
  fadingSampler(fading)(randomStream(seed, 'signal'), fades);
  return fades;
}

/** The SINR (2.2) in each trial, at any SNR. Each call overwrites the last one's array. */
export function sinrModel(
  { alpha, servingArea, interference }: Geometry,
  signalFades: Float64Array,
  { density, rho }: Pick<CellularNetwork, 'density' | 'rho'>,
): (snrDb: number) => Float64Array {
  const sinr = new Float64Array(servingArea.length);
  for (let trial = 0; trial < sinr.length; trial++) sinr[trial] = (Math.PI * density) / servingArea[trial]!;
  const losses = pathGains(sinr, alpha / 2);
  return (snrDb) => {
    const noise = fromDb(-snrDb);
    for (let trial = 0; trial < sinr.length; trial++) {
      sinr[trial] = signalFades[trial]! / ((noise === 0 ? 0 : noise * losses[trial]!) + rho * interference[trial]!);
    }
    return sinr;
  };
}

/** The rate (3.22), in nats. It takes the place of the SINR in the array. */
export function rateMoments(sinr: Float64Array): Moments {
  return momentsOfValues(log1pInPlace(sinr));
}

/** A user next to a station adds a rate with an exponential tail of scale alpha / 2; a small sample may hold no such user. */
export function estimateRate(moments: Moments, { alpha }: { alpha: number }): Estimate {
  return estimateMean(moments, alpha / 2);
}
