import type { OutputOf } from '../../../pipeline/index.js';
import type modulation from '../../../stages/scorecard/modulation.stage.js';
import { where } from '../../../stages/shared/rows.js';
import { table } from '../../kit/blocks.js';
import { fixed, modulationName, num } from '../../kit/format.js';
import { markup, type Html } from '../../kit/html.js';
import { tex } from '../../kit/math.js';

type Cell = OutputOf<typeof modulation>;

export function modulationTable(cells: readonly Cell[]): Html {
  const compared = cells.filter((cell) => cell.printed !== null);
  const differing = compared.filter((cell) => fixed(cell.k_m, 4) !== fixed(cell.printed!, 4));
  const modulations = [...new Set(cells.map((cell) => cell.modulation))];
  const columns = where(cells, { modulation: modulations[0] });
  const remarks = [
    cells.length === 0 && 'The configs leave no cell with α ≥ d.',
    compared.length > 0 &&
      `Cells that match the thesis to its four decimals: ${compared.length - differing.length} of ${compared.length}.`,
    differing.length > 0 && 'Where one differs, the printed value is shown under ours.',
    modulations.some((name) => name.endsWith('apsk')) &&
      'The thesis does not state its APSK rings, so ours are those of DVB-S2 at code rate 9/10.',
    cells.some(({ dim, alpha }) => alpha === dim) &&
      'At α = d the interference is infinite and only the factor is defined.',
  ];
  return table({
    number: '1.1',
    title: 'The modulation factor',
    caption: markup`${tex`K_M`} of (1.41). ${remarks.filter(Boolean).join(' ')}`,
    header: ['Modulation', ...columns.map(({ dim, alpha }) => markup`d = ${dim}<br>α = ${num(alpha)}`)],
    rows: modulations.map((modulation) => [
      modulationName(modulation),
      ...where(cells, { modulation }).map(
        (cell) =>
          markup`${fixed(cell.k_m, 4)}${differing.includes(cell) && markup`<small class="printed">printed ${fixed(cell.printed!, 4)}</small>`}`,
      ),
    ]),
  });
}
