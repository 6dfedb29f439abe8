import { column, defineStage } from '../../pipeline/index.js';
import { judge, testSkewedMean } from '../models/agreement.js';
import { joinOn } from '../shared/join.js';
import { comparedColumns, disagreements } from '../shared/monte-carlo.js';
import analytic from './analytic.stage.js';
import { NATS, pointColumns, pointKey } from './curves.js';
import sampling from './sampling.stage.js';

export default defineStage({
  name: 'rate/comparison',
  description: 'simulation against theory at each point, with a z-score and a verdict',
  inputs: { sampling, analytic },
  columns: {
    ...pointColumns,
    upper_bound: column.number(NATS),
    analytic_bits: column.number('bit/s/Hz'),
    ...comparedColumns(NATS),
  },
  key: pointKey,
  publish: 'results',
  run: ({ inputs }) =>
    judge(joinOn(inputs.sampling, inputs.analytic, pointKey), (row) => testSkewedMean(row, row.alpha / 2)),
  check: (rows) => disagreements(rows, pointKey),
});
