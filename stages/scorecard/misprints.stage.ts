import { column, defineStage } from '../../pipeline/index.js';
import { entryColumns } from './entry.js';
import summary from './summary.stage.js';

// A stage apart, so that the errata are typeset again only when one of these lines moves.
export default defineStage({
  name: 'scorecard/misprints',
  description: 'the printed values that the scorecard takes for misprints',
  inputs: { summary },
  columns: { chapter: column.integer(), ...entryColumns },
  key: ['chapter', 'id'],
  run: ({ inputs }) => inputs.summary.filter((row) => row.verdict === 'misprint' && row.shown_in !== 'Errata'),
});
