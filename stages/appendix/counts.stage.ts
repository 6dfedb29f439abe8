import { column, defineStage } from '../../pipeline/index.js';
import { momentsOfEvents } from '../models/monte-carlo.js';
import { randomStream } from '../models/random/generator.js';
import { countedColumns, countedRow } from '../shared/monte-carlo.js';
import config from './appendix.config.js';
import { drawProcesses, OPERATIONS, processParams, WINDOW_SIDE, type Operation } from './processes.js';

export default defineStage({
  name: 'appendix/counts',
  description: 'how often a window holds each number of points, before and after thinning and superposition',
  config,
  params: ['trials', ...processParams],
  columns: { operation: column.text<Operation>(), count: column.integer(), ...countedColumns },
  key: ['operation', 'count'],
  publish: 'results',
  run({ params }) {
    const largestMean = (params.density + params.added_density) * WINDOW_SIDE ** 2;
    const tallies = OPERATIONS.map(() => new Uint32Array(Math.ceil(largestMean + 3 * Math.sqrt(largestMean)) + 1));
    const random = randomStream(params.seed, 'counts');
    for (let trial = 0; trial < params.trials; trial++) {
      const processes = drawProcesses(random, params, WINDOW_SIDE);
      // A count past the end of its tally is dropped.
      OPERATIONS.forEach((operation, index) => tallies[index]![processes[operation].length]!++);
    }
    return OPERATIONS.flatMap((operation, index) =>
      Array.from(tallies[index]!, (events, count) => ({
        operation,
        count,
        ...countedRow(momentsOfEvents(params.trials, events)),
      })),
    );
  },
});
