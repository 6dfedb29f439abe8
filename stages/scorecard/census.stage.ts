import { defineStage } from '../../pipeline/index.js';
import { describeBasis, lineOf } from './cell.js';
import cells from './census-cells.stage.js';
import { scorecardTable } from './entry.js';

export default defineStage({
  name: 'scorecard/census',
  description: 'the shares of section 6.1.2 against our results',
  inputs: { cells },
  ...scorecardTable,
  run: ({ inputs }) => [
    lineOf(
      { id: 'shares', figure: '6.5', item: 'Locations and residents of West Piedmont with free channels' },
      inputs.cells,
      {
        ours: (shares) => describeBasis(shares, ' points'),
      },
    ),
  ],
});
