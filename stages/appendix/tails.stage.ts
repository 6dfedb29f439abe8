import { column, defineStage } from '../../pipeline/index.js';
import { countAbove, momentsOfEvents } from '../models/monte-carlo.js';
import { countedColumns, countedRow } from '../shared/monte-carlo.js';
import config from './appendix.config.js';
import { fieldParams, sampleField } from './field.js';

const LEVELS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

export default defineStage({
  name: 'appendix/tails',
  description: 'the simulated chance that the interference exceeds each level',
  config,
  params: fieldParams,
  columns: { alpha: column.number(), level: column.number(), ...countedColumns },
  key: ['alpha', 'level'],
  publish: 'results',
  run: ({ params }) =>
    params.alpha.flatMap((alpha) => {
      const powers = sampleField(params, alpha);
      return LEVELS.map((level) => ({
        alpha,
        level,
        ...countedRow(momentsOfEvents(params.trials, countAbove(powers, level))),
      }));
    }),
});
