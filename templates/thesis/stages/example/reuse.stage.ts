// An example stage. Print its table with `spectrumlab show example/reuse`.
import { column, defineStage } from 'spectrumlab';
import { fromDb } from 'spectrumlab/models';
import analytic from 'spectrumlab/stages/coverage/analytic';
import config from './example.config.js';

export default defineStage({
  name: 'example/reuse',
  description: 'coverage and throughput without noise, when each station takes one of several bands at random',
  config,
  // The config keys and the stages that this one reads. It runs again when any of them changes.
  params: ['reuse'],
  inputs: { analytic },
  columns: {
    alpha: column.number(),
    reuse: column.integer(),
    threshold_db: column.number('dB'),
    coverage: column.number(),
    throughput: column.number('bit/s/Hz'),
  },
  // The columns that identify a row.
  key: ['alpha', 'reuse', 'threshold_db'],
  // Writes the table to artifacts/results/example/reuse.csv.
  publish: 'results',
  run({ params, inputs }) {
    // `upper_bound` is the coverage without noise. It is the same at every density and SNR, so drop the repeats.
    const bounds = inputs.analytic.dedupe('alpha', 'threshold_db').objects();
    return params.reuse.flatMap((reuse) =>
      bounds.map(({ alpha, threshold_db, upper_bound }) => {
        // Only one station in `reuse` shares the band, which divides the interference term, 1 / upper_bound - 1.
        const coverage = 1 / (1 + (1 / upper_bound - 1) / reuse);
        const throughput = (coverage * Math.log2(1 + fromDb(threshold_db))) / reuse;
        return { alpha, reuse, threshold_db, coverage, throughput };
      }),
    );
  },
});
