import { column, defineStage } from '../../pipeline/index.js';
import modulation from '../interference/modulation.stage.js';
import { from } from '../shared/tables.js';
import config from './printed-interference.config.js';

export default defineStage({
  name: 'scorecard/modulation',
  description: 'Table 1.1 with the printed value beside each cell',
  config,
  params: ['modulation_factor'],
  inputs: { modulation },
  columns: {
    modulation: column.text(),
    dim: column.integer(),
    alpha: column.number(),
    k_m: column.number(),
    printed: column.optional(column.number()),
  },
  key: ['modulation', 'dim', 'alpha'],
  run: ({ params, inputs }) => inputs.modulation.lookup(from(params.modulation_factor).rename({ value: 'printed' })),
});
