import { defineStage } from '../../pipeline/index.js';
import { judge, testProportion } from '../models/agreement.js';
import { joinOn } from '../shared/join.js';
import { comparedColumns, countedColumns, disagreements } from '../shared/monte-carlo.js';
import analytic from './analytic.stage.js';
import { pointColumns, pointKey } from './curves.js';
import sampling from './sampling.stage.js';

export default defineStage({
  name: 'asep/comparison',
  description: 'simulation against theory at each point, with a z-score and a verdict',
  inputs: { sampling, analytic },
  columns: { ...pointColumns, ...comparedColumns(), ...countedColumns },
  key: pointKey,
  publish: 'results',
  run: ({ inputs }) => judge(joinOn(inputs.sampling, inputs.analytic, pointKey), testProportion),
  check: (rows) => disagreements(rows, pointKey),
});
