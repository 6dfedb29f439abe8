import { column, defineStage } from '../../pipeline/index.js';
import { estimateMean } from '../models/monte-carlo.js';
import { ascending, combinations } from '../models/numerics/grid.js';
import { mergeBlocks } from '../shared/monte-carlo.js';
import config from './coexistence.config.js';
import {
  computeUplink,
  interfererColumns,
  interfererKey,
  NO_INTERFERER,
  stationsPerChannel,
  uplinkParams,
  uplinkTasks,
} from './uplink-shards.js';

const MBPS = 'Mbit/s';

export default defineStage({
  name: 'coexistence/throughput',
  description: 'case 2: LTE uplink throughput and blocking under DVB-T interference, by distance (Figure 5.6)',
  config,
  params: [...uplinkParams, 'height_m', 'erp_dbm'],
  columns: {
    ...interfererColumns,
    station_mbps: column.number(MBPS),
    station_error: column.stdError('station_mbps', MBPS),
    channel_mbps: column.number(MBPS),
    channel_error: column.stdError('channel_mbps', MBPS),
    blocked_pct: column.number('%'),
    blocked_error: column.stdError('blocked_pct', '%'),
  },
  key: interfererKey,
  publish: 'results',
  shards: {
    list({ params }) {
      const { height_m, erp_dbm, uplink } = params;
      const sweep = combinations({
        height_m,
        erp_dbm,
        time_pct: uplink.time_pct,
        distance_km: ascending(uplink.distance_km),
      });
      return uplinkTasks(params, [NO_INTERFERER, ...sweep]);
    },
    batchBy: (task) => task.draws,
    compute: (tasks) => computeUplink(tasks),
  },
  run: ({ params, shards }) =>
    mergeBlocks(shards).map(({ curve, points }) => {
      const [station, blocked] = [estimateMean(points[0]!), estimateMean(points[1]!)];
      return {
        ...curve,
        station_mbps: station.value,
        station_error: station.stdError,
        channel_mbps: station.value * stationsPerChannel(params),
        channel_error: station.stdError * stationsPerChannel(params),
        blocked_pct: 100 * blocked.value,
        blocked_error: 100 * blocked.stdError,
      };
    }),
});
