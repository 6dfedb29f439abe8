import { column, defineStage } from '../../pipeline/index.js';
import { coverageLoss, drawReceivers, interferenceMw, longestPathKm } from '../models/coexistence/tv-reception.js';
import { estimateMean, splitTrials } from '../models/monte-carlo.js';
import { streamSeed } from '../models/random/generator.js';
import { mergeBlocks } from '../shared/monte-carlo.js';
import { BLOCK_INSTANCES, caseColumns, caseKey, caseParams, scenarioOf, tvCases } from './cases.js';
import config from './coexistence.config.js';

export default defineStage({
  name: 'coexistence/reduction',
  description: 'case 1: the DVB-T coverage that LTE base stations take away, by distance (Tables 5.4 and 5.5)',
  config,
  params: ['trials', 'seed', ...caseParams],
  columns: {
    ...caseColumns,
    distance_km: column.number('km'),
    loss_pct: column.number('percentage points'),
    std_error: column.stdError('loss_pct', 'percentage points'),
    receivers: column.following('loss_pct', column.integer()),
    radius_km: column.number('km'),
    longest_path_km: column.number('km'),
  },
  key: [...caseKey, 'distance_km'],
  publish: 'results',
  shards: {
    // Every case draws from the same stream, so the differences between them are less noisy than each is.
    list: ({ params }) =>
      tvCases(params).flatMap(({ identity, spec, gapsKm }) =>
        gapsKm.flatMap((gapKm) =>
          splitTrials(params.trials, BLOCK_INSTANCES).map(({ block, trials }) => ({
            draws: { seed: streamSeed(params.seed, 'tv', block), receivers: trials * params.tv.receivers, spec },
            curve: { ...identity, distance_km: gapKm },
          })),
        ),
      ),
    batchBy: (task) => task.draws,
    compute(tasks) {
      const { seed, receivers: count, spec } = tasks[0].draws;
      const scenario = scenarioOf(spec);
      const receivers = drawReceivers(seed, count, scenario);
      return tasks.map(({ curve: { distance_km } }) => ({
        loss: coverageLoss(scenario, receivers, interferenceMw(scenario, receivers, distance_km)),
        geometry: { radius_km: scenario.radiusKm, longest_path_km: longestPathKm(scenario, distance_km) },
      }));
    },
  },
  run: ({ shards }) =>
    mergeBlocks(
      shards.map(({ task, result }) => ({
        task: { curve: { ...task.curve, ...result.geometry } },
        result: [result.loss],
      })),
    ).map(({ curve, points: [moments] }) => {
      const { value, stdError } = estimateMean(moments!, 1);
      return { ...curve, loss_pct: 100 * value, std_error: 100 * stdError, receivers: moments!.count };
    }),
});
