import { defineStage } from '../../pipeline/index.js';
import { judge, testBoundedMean, testProportion } from '../models/agreement.js';
import { joinOn } from '../shared/join.js';
import { comparedColumns, disagreements } from '../shared/monte-carlo.js';
import analytic from './analytic.stage.js';
import { binAround, pointColumns, pointKey } from './curves.js';
import sampling from './sampling.stage.js';

export default defineStage({
  name: 'interference/comparison',
  description: 'simulation against theory at each point, with a z-score and a verdict',
  inputs: { sampling, analytic },
  columns: { ...pointColumns, ...comparedColumns() },
  key: pointKey,
  publish: 'results',
  run({ inputs }) {
    const rows = joinOn(inputs.sampling, inputs.analytic, pointKey).map((row) => ({ ...row, analytic: row.expected }));
    return judge(rows, (row) => {
      if (row.quantity === 'mgf') return testBoundedMean(row, row.trial_sd!);
      const width = row.quantity === 'pdf' ? binAround(row.argument).width : 1;
      return testProportion({ ...row, analytic: row.analytic * width, simulated: row.simulated * width });
    });
  },
  check: (rows) => disagreements(rows, pointKey),
});
