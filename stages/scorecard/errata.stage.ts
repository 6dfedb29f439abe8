import { defineStage } from '../../pipeline/index.js';
import { cellularErrata } from './errata-cellular.js';
import { interferenceErrata } from './errata-interference.js';
import { linkErrata } from './errata-link.js';
import { erratumColumns } from './erratum.js';

export default defineStage({
  name: 'scorecard/errata',
  description: "the thesis's misprints, each evaluated as printed and as it should be",
  columns: erratumColumns,
  key: ['id'],
  publish: 'results',
  run: () => [...interferenceErrata(), ...cellularErrata(), ...linkErrata()],
});
