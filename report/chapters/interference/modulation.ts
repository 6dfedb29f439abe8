import type { OutputOf, Table } from '../../../pipeline/index.js';
import { isApsk } from '../../../stages/models/modulation.js';
import { isOneByDefinition } from '../../../stages/scorecard/modulation-factor.js';
import type modulation from '../../../stages/scorecard/modulation.stage.js';
import { escape, partition } from '../../../stages/shared/tables.js';
import { fixed, inThesis, markup, modulationName, num, table, tex, type Html } from '../../kit/blocks.js';

type Cell = OutputOf<typeof modulation>;

const differs = ({ k_m, printed }: Cell): boolean => printed !== null && fixed(k_m, 4) !== fixed(printed, 4);

export function modulationTable(cells: Table<Cell>): Html {
  const compared = cells.filter(escape((cell) => cell.printed !== null && !isOneByDefinition(cell))).numRows();
  const differing = cells.filter(escape(differs)).numRows();
  const rows = partition(cells, 'modulation').map((row) => row.objects());
  const remarks = [
    rows.length === 0 && 'The configs leave no cell with α ≥ d.',
    compared > 0 &&
      `Leaving out those that are 1 by definition, ${compared - differing} of ${compared} cells match the thesis to its four decimals.`,
    differing > 0 && 'Where one differs, the printed value is shown under ours.',
    cells.array('modulation').some(isApsk) &&
      markup`${inThesis('The thesis does not state its APSK rings, so ours', 'The APSK rings')} are those of DVB-S2 at code rate 9/10.`,
    rows[0]?.some(({ dim, alpha }) => alpha === dim) &&
      'At α = d the interference is infinite and only the factor is defined.',
  ];
  return table({
    number: '1.1',
    title: 'The modulation factor',
    caption: markup`${tex`K_M`} of ${inThesis('(1.41)', '(1.40)')}.${remarks.map((remark) => remark && markup` ${remark}`)}`,
    header: ['Modulation', ...(rows[0] ?? []).map(({ dim, alpha }) => markup`d = ${dim}<br>α = ${num(alpha)}`)],
    rows: rows.map((row) => [
      modulationName(row[0]!.modulation),
      ...row.map(
        (cell) =>
          markup`${fixed(cell.k_m, 4)}${differs(cell) && markup`<small class="printed">printed ${fixed(cell.printed!, 4)}</small>`}`,
      ),
    ]),
  });
}
