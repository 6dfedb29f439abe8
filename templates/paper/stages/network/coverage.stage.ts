// The simulation. Print its table with `spectrumlab show network/coverage`.
import { column } from 'spectrumlab';
import { fromDb, sampleSinr } from 'spectrumlab/models';
import { defineSweep } from 'spectrumlab/sweep';
import { networkOf } from './model.js';
import config from './network.config.js';

export default defineSweep({
  name: 'network/coverage',
  description: 'the simulated share of users whose SINR is over a threshold',
  config,
  params: ['alpha', 'density', 'snr_db', 'threshold_db', 'target_db'],
  // The table has a row for each combination of these, and adds `simulated`, `std_error` and `trials`.
  columns: { alpha: column.number(), threshold_db: column.number('dB') },
  publish: 'results',
  over: ({ params: { alpha, threshold_db, target_db, density, snr_db } }) => ({
    alpha,
    threshold_db: [...threshold_db, target_db],
    density,
    snr_db,
  }),
  // The outcome of each trial: 1 if the user is covered.
  simulate(point, random, trials) {
    const threshold = fromDb(point.threshold_db);
    return sampleSinr(random, trials, networkOf(point)).map((sinr) => Number(sinr > threshold));
  },
});
