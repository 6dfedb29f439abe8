import { column, defineStage } from '../../pipeline/index.js';
import config from './printed-coexistence.config.js';

export default defineStage({
  name: 'scorecard/printed-losses',
  description: 'the cells of Tables 5.4 and 5.5 as printed',
  config,
  params: ['guard', 'cumulative'],
  columns: {
    study: column.text<'guard' | 'cumulative'>(),
    height_m: column.number('m'),
    erp_dbm: column.number('dBm'),
    stations: column.integer(),
    distance_km: column.number('km'),
    loss_pct: column.number('percentage points'),
    guard_km: column.number('km'),
  },
  run: ({ params }) =>
    (['guard', 'cumulative'] as const).flatMap((study) =>
      params[study].rows.flatMap((row) =>
        params[study].distance_km.map((distance_km, index) => ({
          ...row,
          study,
          distance_km,
          loss_pct: row.loss_pct[index]!,
        })),
      ),
    ),
});
