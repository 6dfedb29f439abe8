import { column, defineStage } from '../../pipeline/index.js';
import { randomStream } from '../models/random/generator.js';
import config from './appendix.config.js';
import { drawProcesses, processParams } from './processes.js';

const SIDE = 12;

export default defineStage({
  name: 'appendix/points',
  description: 'one Poisson process, the points that thinning keeps, and a second process',
  config,
  params: processParams,
  columns: { x: column.number(), y: column.number(), is_added: column.boolean(), is_kept: column.boolean() },
  run({ params }) {
    const { original, thinned, superposed } = drawProcesses(randomStream(params.seed, 'points'), params, SIDE);
    const kept = new Set(thinned);
    return superposed.map((point, index) => ({
      x: point[0]!,
      y: point[1]!,
      is_added: index >= original.length,
      is_kept: kept.has(point),
    }));
  },
});
