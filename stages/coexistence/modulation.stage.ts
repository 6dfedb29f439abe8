import { column, defineStage } from '../../pipeline/index.js';
import { estimateMean } from '../models/monte-carlo.js';
import { MODELS } from '../models/propagation/models.js';
import { mergeBlocks } from '../shared/monte-carlo.js';
import { AS_WRITTEN } from './cases.js';
import config from './coexistence.config.js';
import guard from './guard.stage.js';
import { computeUplink, interfererColumns, NO_INTERFERER, uplinkParams, uplinkTasks } from './uplink-shards.js';

/** The network's centre stays within this share of the model's range, so that its far cells are in range too. */
const SHARE_OF_RANGE = 0.7;

export default defineStage({
  name: 'coexistence/modulation',
  description: 'the share of LTE users on each modulation, with each transmitter at its guard distance (Figure 5.5)',
  config,
  params: uplinkParams,
  inputs: { guard },
  columns: {
    ...interfererColumns,
    /** The end of the sweep, where the guard distance lies beyond it. */
    gap_km: column.quoting(column.optional(column.number('km'))),
    /** 0 is blocked; the rows of Table 5.2 follow. */
    level: column.integer(),
    scheme: column.text(),
    users_pct: column.number('%'),
    std_error: column.stdError('users_pct', '%'),
  },
  key: ['height_m', 'erp_dbm', 'time_pct', 'level'],
  publish: 'results',
  shards: {
    list({ params, inputs }) {
      const guards = inputs.guard.objects().filter(({ study, reading }) => study === 'guard' && reading !== AS_WRITTEN);
      const farthestKm = SHARE_OF_RANGE * MODELS[params.broadcast_model].ranges.distanceKm.atMost;
      const placed = params.uplink.time_pct.flatMap((time_pct) =>
        guards.map(({ height_m, erp_dbm, radius_km, grid_km, sweep_end_km }) => {
          const distance_km = Math.min(farthestKm, radius_km + (grid_km ?? sweep_end_km));
          return { height_m, erp_dbm, time_pct, distance_km, gap_km: Math.round(distance_km - radius_km) };
        }),
      );
      return uplinkTasks<typeof NO_INTERFERER & { gap_km: number | null }>(params, [
        { ...NO_INTERFERER, gap_km: null },
        ...placed,
      ]);
    },
    batchBy: (task) => task.draws,
    compute: (tasks) => computeUplink(tasks),
  },
  run({ params, shards }) {
    const schemes = [
      'blocked',
      ...params.uplink.schemes.map(({ modulation, code_rate }) => `${modulation} ${code_rate}`),
    ];
    return mergeBlocks(shards).flatMap(({ curve, points: [, ...shares] }) =>
      shares.map((moments, level) => {
        const { value, stdError } = estimateMean(moments);
        return { ...curve, level, scheme: schemes[level]!, users_pct: 100 * value, std_error: 100 * stdError };
      }),
    );
  },
});
