// The simulators as the library offers them: a generator, a number of trials and a model in, the outcomes out.
import { requireCellular, type CellularNetwork } from './cellular/network.js';
import { impairmentsOf, sampleGeometry, sampleSignalFades, sinrOf, stationsPerTrial } from './cellular/simulate.js';
import { parseFading, type Fading } from './fading.js';
import { requireNetwork, type Network } from './interference/network.js';
import { sampleLogsOf } from './interference/simulate.js';
import { drawnRadius } from './interference/truncation.js';
import { interferersPerTrial } from './link/interferers.js';
import { requireLink, type PskLink } from './link/link.js';
import { countSymbolErrors } from './link/simulate.js';
import { MAX_DRAWS_PER_TRIAL } from './monte-carlo.js';
import { meanCount } from './point-process.js';
import { streamSeed, type Random } from './random/generator.js';
import { requireChoice, requireCount, requireFading, requireRange } from './range.js';
import { SENSING_FADINGS, type SensingFading } from './sensing/detector.js';
import { rankedEnergies, record, windowsOf } from './sensing/simulate.js';

export interface SimulatedCells extends CellularNetwork {
  /** Of the serving link. Rayleigh unless given. */
  signalFading?: Fading;
  /** The stations fill a disc of this radius about the user. The whole plane unless given. */
  radius?: number;
}

export interface SensedSignal {
  /** Complex samples in one decision. */
  samples: number;
  /** Of one sample. -Infinity is noise alone. */
  snrDb: number;
  /** None unless given. */
  fading?: SensingFading;
}

/** Checks the size of a simulation, and takes its seed from `random`, so that the next call draws afresh. */
function seedFor(model: string, random: Random, trials: number, drawsPerTrial: number): string {
  requireCount(model, 'trials', trials);
  const limit = `at most ${MAX_DRAWS_PER_TRIAL}`;
  requireRange(model, 'the number of draws in a trial', drawsPerTrial, drawsPerTrial <= MAX_DRAWS_PER_TRIAL, limit);
  return streamSeed(random.word(), random.word(), random.word(), random.word());
}

/** The interference at the origin in each trial, (1.1). */
export function sampleInterference(random: Random, trials: number, network: Network): Float64Array {
  const { r1, r2 } = network;
  requireNetwork(network);
  requireRange('interference', 'r1', r1, r1 >= 0 && r1 < r2, `from 0 up to r2 (${r2})`);
  const seed = seedFor('interference', random, trials, meanCount({ ...network, r2: drawnRadius(network) }));
  return sampleLogsOf(network, seed, trials).map(Math.exp);
}

/** The SINR of a user whom the nearest station serves, as a ratio, in each trial, (2.2). */
export function sampleSinr(random: Random, trials: number, network: SimulatedCells): Float64Array {
  const { signalFading = parseFading('rayleigh'), radius = Infinity } = network;
  requireCellular(network);
  requireFading('cellular', 'signalFading', signalFading);
  requireRange('cellular', 'radius', radius, radius > 0, '> 0');
  const stations = network.density * Math.PI * radius ** 2;
  const seed = seedFor('cellular', random, trials, radius < Infinity ? stations : stationsPerTrial(network));
  const geometry = sampleGeometry(seed, trials, network, stations);
  const sinr = sinrOf(impairmentsOf(geometry, sampleSignalFades(seed, trials, signalFading), network), network.snrDb);
  for (let trial = 0; trial < trials; trial++) if (geometry.servingArea[trial]! > stations) sinr[trial] = 0;
  return sinr;
}

/** Sends one symbol a trial, and gives how many were received wrongly. */
export function simulateSymbolErrors(random: Random, trials: number, link: PskLink): number {
  requireLink(link);
  for (const name of ['snrDb', 'inrDb'] as const)
    requireRange('asep', name, link[name], Number.isFinite(link[name]), 'a finite number');
  return countSymbolErrors(seedFor('asep', random, trials, interferersPerTrial(link)), trials, link, [link])[0]!;
}

/** The energy that a detector collects in each trial, in units of one sample's noise power. */
export function sampleEnergy(random: Random, trials: number, signal: SensedSignal): Float64Array {
  const { samples, snrDb, fading = 'none' } = signal;
  const model = 'energy detector';
  requireRange(model, 'samples', samples, Number.isInteger(samples) && samples >= 1, 'a whole number >= 1');
  requireRange(model, 'snrDb', snrDb, snrDb < Infinity, 'a number, or -Infinity');
  requireChoice(model, 'fading', fading, SENSING_FADINGS);
  const recording = record(seedFor(model, random, trials, samples), trials, samples);
  return rankedEnergies([windowsOf(recording, fading)], snrDb)[0]!;
}
