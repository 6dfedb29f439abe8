import { column, defineStage } from '../../pipeline/index.js';
import { PREDICTORS, type Predictor } from '../hidden-node/predictors.js';
import { pairColumns } from '../hidden-node/town.js';
import config from './printed-hidden-node.config.js';

export default defineStage({
  name: 'scorecard/printed-lines',
  description: 'the regression lines of Table 6.5 as the thesis prints them',
  config,
  params: ['lines'],
  columns: {
    ...pairColumns,
    predictor: column.text<Predictor>(),
    slope: column.number('dB/m or dB/deg'),
    intercept_db: column.number('dB'),
  },
  key: ['tv_m', 'radio_m', 'predictor'],
  run: ({ params }) =>
    PREDICTORS.flatMap((predictor) => params.lines.map((row) => ({ ...row, predictor, ...row[predictor] }))),
});
