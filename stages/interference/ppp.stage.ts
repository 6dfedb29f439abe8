import { column, defineStage } from '../../pipeline/index.js';
import { drawZones } from '../models/interference/ensemble.js';
import { momentsOf, splitTrials } from '../models/monte-carlo.js';
import { streamSeed } from '../models/random/generator.js';
import { BLOCK_TRIALS } from '../shared/monte-carlo.js';
import config from './interference.config.js';
import { drawnRegions, type Region } from './regions.js';

export default defineStage({
  name: 'interference/ppp',
  description: 'replayable ensembles of the Poisson process: a seed and the counts for each block of trials',
  config,
  params: ['trials', 'seed', 'dim', 'alpha', 'density', 'transmit_probability', 'r1', 'r2', 'fading', 'distribution'],
  columns: {
    region: column.text<Region>(),
    density: column.number('1/volume'),
    block: column.integer(),
    dim: column.integer(),
    r1: column.number('length'),
    r2: column.number('length'),
    transmit_probability: column.number(),
    far_field: column.boolean(),
    seed: column.text(),
    trials: column.integer(),
    count_mean: column.number(),
    count_scatter: column.number(),
  },
  key: ['region', 'density', 'block'],
  run: ({ params: { transmit_probability, ...params } }) =>
    drawnRegions({ ...params, transmit_probability }).flatMap((region) =>
      splitTrials(params.trials, BLOCK_TRIALS).map(({ block, trials }) => {
        const seed = streamSeed(params.seed, 'interference', region.region, region.density, block);
        const zones = drawZones({ ...region, transmitProbability: transmit_probability, seed, trials });
        const { mean, scatter } = momentsOf(trials, (trial) => zones.nearCounts[trial]! + zones.restCounts[trial]!);
        const counts = { count_mean: mean, count_scatter: scatter };
        return { ...region, transmit_probability, far_field: region.farField, block, seed, trials, ...counts };
      }),
    ),
});
