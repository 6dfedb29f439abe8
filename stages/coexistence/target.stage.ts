import { column, defineStage } from '../../pipeline/index.js';
import { crossingOf } from '../models/crossing.js';
import { crossingColumns, crossingRow } from '../shared/crossing.js';
import { partition } from '../shared/tables.js';
import config from './coexistence.config.js';
import throughput from './throughput.stage.js';

export default defineStage({
  name: 'coexistence/target',
  description: 'case 2: the distance from the mast at which a base station keeps the target throughput',
  config,
  params: ['target_mbps'],
  inputs: { throughput },
  columns: {
    height_m: column.number('m'),
    erp_dbm: column.number('dBm'),
    time_pct: column.number('%'),
    target_mbps: column.number('Mbit/s'),
    ...crossingColumns,
  },
  key: ['height_m', 'erp_dbm', 'time_pct'],
  publish: 'results',
  run: ({ params, inputs }) =>
    partition(
      inputs.throughput.filter((row) => row.distance_km !== null),
      'height_m',
      'erp_dbm',
      'time_pct',
    ).map((table) => {
      const curve = table.objects();
      const shortfalls = curve.map((row) => ({
        x: row.distance_km!,
        value: params.target_mbps - row.station_mbps,
        stdError: row.station_error,
      }));
      const { height_m, erp_dbm, time_pct } = curve[0]!;
      const crossing = crossingRow(crossingOf(shortfalls, 0, 'linear'), shortfalls.at(-1)!.x);
      return { height_m: height_m!, erp_dbm: erp_dbm!, time_pct: time_pct!, ...params, ...crossing };
    }),
});
