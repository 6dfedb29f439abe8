// Nearest-station service, station by station. Nothing here uses the analytic coverage or rate.
import { fromDb } from '../decibels.js';
import { fadingMoment, type Fading } from '../fading.js';
import { dot, fillPathGains } from '../interference/path-gain.js';
import { enoughPoints } from '../interference/truncation.js';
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
  const snr = fromDb(snrDb);
  const pathGains = servingArea.map((area) => area / (Math.PI * density));
  fillPathGains(pathGains, alpha / 2, pathGains);
  return signalFades.map((fade, trial) => {
    const noise = snr === Infinity ? 0 : 1 / (snr * pathGains[trial]!);
    return fade / (noise + rho * interference[trial]!);
  });
}

export function countAbove(values: Float64Array, threshold: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i]! > threshold) count++;
  return count;
}
