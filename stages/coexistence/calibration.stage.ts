import { column, defineStage } from '../../pipeline/index.js';
import { drawUplinks } from '../models/coexistence/uplink.js';
import { estimateMean } from '../models/monte-carlo.js';
import { ascending } from '../models/numerics/grid.js';
import { mergeBlocks } from '../shared/monte-carlo.js';
import config from './coexistence.config.js';
import { NO_INTERFERER, outcomeOf, uplinkParams, uplinkTasks } from './uplink-shards.js';

export default defineStage({
  name: 'coexistence/calibration',
  description: 'the share of LTE users that the network blocks by itself, for each power target',
  config,
  params: [...uplinkParams, 'calibration_dbm'],
  columns: {
    target_power_dbm: column.number('dBm'),
    blocked_pct: column.number('%'),
    std_error: column.stdError('blocked_pct', '%'),
  },
  key: ['target_power_dbm'],
  publish: 'results',
  shards: {
    list: ({ params }) =>
      uplinkTasks(
        params,
        ascending(params.calibration_dbm).map((target_power_dbm) => ({ ...NO_INTERFERER, target_power_dbm })),
      ),
    batchBy: (task) => task.draws,
    compute(tasks) {
      const { seed, instances, network } = tasks[0].draws;
      const targetsDbm = tasks.map(({ curve }) => curve.target_power_dbm);
      return drawUplinks(seed, instances, network, targetsDbm).map((drawn, index) => outcomeOf(tasks[index]!, drawn));
    },
  },
  run: ({ shards }) =>
    mergeBlocks(shards).map(({ curve, points: [, blocked] }) => {
      const { value, stdError } = estimateMean(blocked!);
      return { target_power_dbm: curve.target_power_dbm, blocked_pct: 100 * value, std_error: 100 * stdError };
    }),
});
