import { column, defineStage } from 'spectrumlab';
import { fromDb } from 'spectrumlab/models';
import analytic from 'spectrumlab/stages/coverage/analytic';
import config from './example.config.js';

export default defineStage({
  name: 'example/reuse',
  description: 'coverage and throughput without noise, when each station takes one of several bands at random',
  config,
  params: ['reuse'],
  inputs: { analytic },
  columns: {
    alpha: column.number(),
    reuse: column.integer(),
    threshold_db: column.number('dB'),
    coverage: column.number(),
    throughput: column.number('bit/s/Hz'),
  },
  key: ['alpha', 'reuse', 'threshold_db'],
  publish: 'results',
  run({ params, inputs }) {
    // The noise-free bound depends on neither density nor SNR, so one row for each point is enough.
    const bounds = inputs.analytic.dedupe('alpha', 'threshold_db').objects();
    return params.reuse.flatMap((reuse) =>
      bounds.map(({ alpha, threshold_db, upper_bound }) => {
        // Reuse thins the interferers, and with them the term 1 / bound - 1.
        const coverage = 1 / (1 + (1 / upper_bound - 1) / reuse);
        const throughput = (coverage * Math.log2(1 + fromDb(threshold_db))) / reuse;
        return { alpha, reuse, threshold_db, coverage, throughput };
      }),
    );
  },
});
