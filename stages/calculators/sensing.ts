import { param } from '../../pipeline/index.js';
import { estimateProportion, momentsOfEvents } from '../models/monte-carlo.js';
import { energyDetector, missedDetection, SENSING_FADINGS } from '../models/sensing/detector.js';
import { countMisses, rankedEnergies, record, windowsOf } from '../models/sensing/simulate.js';
import { decibels, detector } from '../shared/params.js';
import { defineCalculator } from './calculator.js';

export const miss = defineCalculator({
  name: 'missed-detection',
  description: 'chance that an energy detector misses a constant-envelope signal in white noise',
  example: 'samples=100 false_alarm=0.1 snr_db=-6',
  params: {
    samples: detector.samples,
    false_alarm: detector.falseAlarm,
    snr_db: decibels('Mean signal-to-noise ratio of one sample, dB.'),
    fading: param.withDefault(param.choice('The gain holds still during a decision.', SENSING_FADINGS), 'none'),
    noise_uncertainty_db: param.withDefault(detector.noiseUncertaintyDb, 0),
  },
  evaluate: ({ samples, false_alarm, snr_db, fading, noise_uncertainty_db }) =>
    missedDetection(energyDetector(samples, false_alarm, noise_uncertainty_db), snr_db, fading),
  simulation: {
    drawsPerTrial: ({ samples }) => samples,
    run({ samples, false_alarm, snr_db, fading, noise_uncertainty_db }, seed, trials) {
      const energies = rankedEnergies(
        [windowsOf(record(seed, trials, samples), fading)],
        snr_db,
        -noise_uncertainty_db,
      )[0]!;
      const { threshold } = energyDetector(samples, false_alarm, noise_uncertainty_db);
      return momentsOfEvents(trials, countMisses(energies, threshold));
    },
    estimate: estimateProportion,
  },
});
