import { op } from 'arquero';
import { column, defineStage } from '../../pipeline/index.js';
import { crossingOf } from '../models/crossing.js';
import { crossingColumns, crossingRow } from '../shared/crossing.js';
import config from './coexistence.config.js';
import throughput from './throughput.stage.js';

type Curve = Record<'height_m' | 'erp_dbm' | 'time_pct', number> & Record<'kms' | 'mbps' | 'errors', number[]>;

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
  run({ params, inputs }) {
    const curves = inputs.throughput
      .filter('d.distance_km !== null')
      .groupby('height_m', 'erp_dbm', 'time_pct')
      .rollup({
        kms: op.array_agg('distance_km'),
        mbps: op.array_agg('station_mbps'),
        errors: op.array_agg('station_error'),
      })
      .objects() as object[] as Curve[];
    return curves.map(({ kms, mbps, errors, ...mast }) => {
      const shortfalls = kms.map((x, index) => ({
        x,
        value: params.target_mbps - mbps[index]!,
        stdError: errors[index]!,
      }));
      return { ...mast, ...params, ...crossingRow(crossingOf(shortfalls, 0, 'linear'), kms.at(-1)!) };
    });
  },
});
