import { column, defineStage } from '../../pipeline/index.js';
import config from './appendix.config.js';
import { fieldParams, sampleField } from './field.js';

/** From one number of trials shown to the next. */
const GROWTH = 1.15;

// Not published: a mean that does not exist has no standard error, and would differ wildly with every seed.
export default defineStage({
  name: 'appendix/averages',
  description: 'the mean and the median of the interference over the first trials',
  config,
  params: fieldParams,
  columns: { alpha: column.number(), trials: column.integer(), mean: column.number(), median: column.number() },
  key: ['alpha', 'trials'],
  run: ({ params }) =>
    params.alpha.flatMap((alpha) => {
      const powers = sampleField(params, alpha);
      const rows = [];
      for (let trials = params.trials; trials >= 1; trials = Math.floor(trials / GROWTH)) {
        const first = powers.slice(0, trials).sort();
        const median = (first[(trials - 1) >> 1]! + first[trials >> 1]!) / 2;
        rows.unshift({ alpha, trials, mean: first.reduce((sum, power) => sum + power) / trials, median });
      }
      return rows;
    }),
});
