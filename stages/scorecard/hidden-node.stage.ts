import { defineStage } from '../../pipeline/index.js';
import { listOf } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { describeBasis, lineOf, type Cell } from './cell.js';
import { scorecardTable, type Entry, type Subject } from './entry.js';
import cells from './hidden-node-cells.stage.js';

export default defineStage({
  name: 'scorecard/hidden-node',
  description: 'Tables 6.3 to 6.5 against our results',
  inputs: { cells },
  ...scorecardTable,
  run({ inputs }) {
    const quoted = (subject: Subject): Entry => {
      const printed = listOf(inputs.cells.filter(having({ line: subject.id })).array('printed'));
      return lineOf(subject, inputs.cells, { printed, unit: ' dB' });
    };
    const ours = (margins: Cell[]): string => describeBasis(margins, ' dB');
    // Table 6.4 adds a constant to the statistical margins of Table 6.3, so the two ask one question.
    const statistical = 'Statistical margins of Tables 6.3 and 6.4';
    const miscopied = inputs.cells
      .filter((cell) => cell.verdict === 'misprint')
      .dedupe('line')
      .objects();
    return [
      lineOf({ id: 'statistical/town', table: '6.3', item: `${statistical}, in towns` }, inputs.cells, { unit: ' dB' }),
      quoted({ id: 'statistical/rural', table: '6.3', item: `${statistical}, in the country` }),
      lineOf({ id: 'rays', table: '6.3', item: 'Ray-traced margins of Tables 6.3 and 6.4' }, inputs.cells, { ours }),
      lineOf({ id: 'lines', table: '6.5', item: 'The margin against street width and rooftop angle' }, inputs.cells, {
        ours,
      }),
      ...miscopied.map(({ line, item, anchor, shown_in }) => ({
        ...quoted({ id: line, table: '6.3', item }),
        anchor,
        shown_in,
      })),
    ];
  },
});
