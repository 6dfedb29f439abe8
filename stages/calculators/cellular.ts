import { param, type ParamValues, type Problem } from '../../pipeline/index.js';
import { coverageProbability } from '../models/cellular/coverage.js';
import type { CellularNetwork } from '../models/cellular/network.js';
import { averageRate } from '../models/cellular/rate.js';
import { estimateRate, rateMoments } from '../models/cellular/rate-estimator.js';
import {
  impairmentsOf,
  sampleGeometry,
  sampleSignalFades,
  sinrOf,
  stationsPerTrial,
  type Impairments,
} from '../models/cellular/simulate.js';
import { fromDb } from '../models/decibels.js';
import { parseFading } from '../models/fading.js';
import { countAbove, estimateProportion, momentsOfEvents } from '../models/monte-carlo.js';
import { cellular, checkFiniteRate, decibels } from '../shared/params.js';
import { defineCalculator } from './calculator.js';

const networkParams = {
  alpha: cellular.alpha,
  snr_db: param.withDefault(cellular.snrDb, Infinity),
  density: param.optional(cellular.density),
  rho: param.withDefault(cellular.rho, 1),
  interferer_fading: param.withDefault(cellular.interfererFading, 'rayleigh'),
};

type NetworkValues = ParamValues<typeof networkParams>;

function networkOf({ alpha, snr_db, density, rho, interferer_fading }: NetworkValues): CellularNetwork {
  return { alpha, snrDb: snr_db, density: density ?? 1, rho, interfererFading: parseFading(interferer_fading) };
}

function checkDensity({ snr_db, density }: NetworkValues): Problem[] {
  if (density !== undefined || snr_db === Infinity) return [];
  return [
    { key: 'density', message: `is missing, and matters once there is noise. Give ${cellular.density.expected}.` },
  ];
}

function sample(values: NetworkValues, signalFading: string, seed: string, trials: number): Impairments {
  const network = networkOf(values);
  const fades = sampleSignalFades(seed, trials, parseFading(signalFading));
  return impairmentsOf(sampleGeometry(seed, trials, network), fades, network);
}

const drawsPerTrial = (values: NetworkValues): number => stationsPerTrial(networkOf(values));

export const coverage = defineCalculator({
  name: 'coverage',
  description: 'P(SINR > threshold) when the nearest station of a Poisson network serves, over Rayleigh fading',
  example: 'threshold_db=0 alpha=4 snr_db=10 density=0.1',
  params: { threshold_db: decibels('SINR threshold, dB.'), ...networkParams },
  check: checkDensity,
  evaluate: (values) => coverageProbability(values.threshold_db, networkOf(values)),
  simulation: {
    drawsPerTrial,
    run(values, seed, trials) {
      const sinr = sinrOf(sample(values, 'rayleigh', seed, trials), values.snr_db);
      return momentsOfEvents(trials, countAbove(sinr, fromDb(values.threshold_db)));
    },
    estimate: estimateProportion,
  },
});

export const rate = defineCalculator({
  name: 'rate',
  description: 'E[ln(1 + SINR)] in the same network, in nats/s/Hz; divide by ln 2 for bits',
  example: 'alpha=4 snr_db=10 density=0.1 signal_fading=nakagami:2',
  params: { ...networkParams, signal_fading: param.withDefault(cellular.signalFading, 'rayleigh') },
  check: (values) => [...checkDensity(values), ...checkFiniteRate(values.rho, [values.snr_db])],
  evaluate: (values) => averageRate({ ...networkOf(values), signalFading: parseFading(values.signal_fading) }),
  simulation: {
    drawsPerTrial,
    run: (values, seed, trials) => rateMoments(sample(values, values.signal_fading, seed, trials), [values.snr_db])[0]!,
    estimate: estimateRate,
  },
});
