import { column, defineStage } from '../../pipeline/index.js';
import { crossingOf } from '../models/crossing.js';
import { crossingColumns, crossingRow } from '../shared/crossing.js';
import { partition } from '../shared/tables.js';
import { caseColumns, caseKey } from './cases.js';
import config from './coexistence.config.js';
import reduction from './reduction.stage.js';

export default defineStage({
  name: 'coexistence/guard',
  description: "the guard distance: on the sweep's grid, and as the crossing with its 95 % interval",
  config,
  params: ['max_loss_pct'],
  inputs: { reduction },
  columns: {
    ...caseColumns,
    max_loss_pct: column.number('percentage points'),
    radius_km: column.number('km'),
    ...crossingColumns,
  },
  key: caseKey,
  publish: 'results',
  run: ({ params, inputs }) =>
    partition(inputs.reduction, ...caseKey).map((table) => {
      const curve = table.objects();
      const sweep = curve.map((row) => ({ x: row.distance_km, value: row.loss_pct, stdError: row.std_error }));
      return {
        ...curve[0]!,
        ...params,
        ...crossingRow(crossingOf(sweep, params.max_loss_pct, 'log'), sweep.at(-1)!.x),
      };
    }),
});
