import { column, defineStage } from '../../pipeline/index.js';
import { symbolMoment, type Modulation } from '../models/modulation.js';
import { combinations } from '../models/numerics/grid.js';
import config from './interference.config.js';

export default defineStage({
  name: 'interference/modulation',
  description: 'the modulation factor K_M of Table 1.1',
  config,
  params: ['modulation_factor'],
  columns: {
    modulation: column.text<Modulation>(),
    dim: column.integer(),
    alpha: column.number(),
    k_m: column.number(),
  },
  key: ['modulation', 'dim', 'alpha'],
  publish: 'results',
  run: ({ params: { modulation_factor: table } }) =>
    combinations({ modulation: table.modulation, dim: table.dim, alpha: table.alpha })
      .filter(({ dim, alpha }) => alpha >= dim)
      .map((cell) => ({ ...cell, k_m: symbolMoment(cell.modulation, cell.dim / cell.alpha) })),
});
