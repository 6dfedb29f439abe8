import { column, defineStage } from '../../pipeline/index.js';
import bands from './bands-cells.stage.js';
import { cellColumns } from './cell.js';
import census from './census-cells.stage.js';
import coexistence from './coexistence-cells.stage.js';
import hiddenNode from './hidden-node-cells.stage.js';
import interference from './interference-cells.stage.js';

// Not published, for the same reason as the summary.
export default defineStage({
  name: 'scorecard/cells',
  description: "the single values behind the scorecard's lines, as one table",
  inputs: { interference, coexistence, bands, census, hiddenNode },
  columns: { chapter: column.integer(), ...cellColumns },
  key: ['chapter', 'id'],
  run({ inputs }) {
    const chapters = [
      [1, inputs.interference],
      [5, inputs.coexistence],
      [5, inputs.bands],
      [6, inputs.census],
      [6, inputs.hiddenNode],
    ] as const;
    return chapters.flatMap(([chapter, cells]) => Array.from(cells, (cell) => ({ chapter, ...cell })));
  },
});
