import { column, defineStage } from 'spectrumlab';
import analytic from 'spectrumlab/stages/coverage/analytic';
import config from './example.config.js';

export default defineStage({
  name: 'example/reuse',
  description: 'coverage without noise when each station takes one of several bands at random',
  config,
  params: ['reuse'],
  inputs: { analytic },
  columns: {
    alpha: column.number(),
    reuse: column.integer(),
    threshold_db: column.number('dB'),
    coverage: column.number(),
  },
  key: ['alpha', 'reuse', 'threshold_db'],
  publish: 'results',
  run({ params, inputs }) {
    // The noise-free bound depends on neither density nor SNR, so one row for each point is enough.
    const bounds = inputs.analytic.dedupe('alpha', 'threshold_db').objects();
    return params.reuse.flatMap((reuse) =>
      // Reuse thins the interferers, and with them the term 1 / bound - 1.
      bounds.map((row) => ({ ...row, reuse, coverage: 1 / (1 + (1 / row.upper_bound - 1) / reuse) })),
    );
  },
});
