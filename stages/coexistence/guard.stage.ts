import { op } from 'arquero';
import { column, defineStage, type RowOf } from '../../pipeline/index.js';
import { crossingOf } from '../models/crossing.js';
import { crossingColumns, crossingRow } from '../shared/crossing.js';
import { caseColumns, caseKey } from './cases.js';
import config from './coexistence.config.js';
import reduction from './reduction.stage.js';

type Curve = RowOf<typeof caseColumns> & { radius_km: number } & Record<'gaps' | 'losses' | 'errors', number[]>;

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
  run({ params, inputs }) {
    const curves = inputs.reduction
      .groupby(...caseKey, 'radius_km')
      .rollup({
        gaps: op.array_agg('distance_km'),
        losses: op.array_agg('loss_pct'),
        errors: op.array_agg('std_error'),
      })
      .objects() as object[] as Curve[];
    return curves.map(({ gaps, losses, errors, ...identity }) => {
      const sweep = gaps.map((x, index) => ({ x, value: losses[index]!, stdError: errors[index]! }));
      return { ...identity, ...params, ...crossingRow(crossingOf(sweep, params.max_loss_pct, 'log'), gaps.at(-1)!) };
    });
  },
});
