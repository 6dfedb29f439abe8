import { defineStage, type OutputOf, type ValuesOf, type Table } from '../../pipeline/index.js';
import modulation from '../interference/modulation.stage.js';
import { truncationRadius } from '../models/interference/truncation.js';
import { apskMoment, modulationName } from '../models/modulation.js';
import { num } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { cellTable, cellOf, type Cell } from './cell.js';
import { claim, printedValue } from './entry.js';
import { isOneByDefinition } from './modulation-factor.js';
import config from './printed-interference.config.js';

type Printed = ValuesOf<typeof config>;

const RINGS = { cause: "The thesis does not state the radii of its rings. Table 1.1 here has DVB-S2's." };

function tableCells(
  { modulation_factor, apsk_ring_ratio }: Pick<Printed, 'modulation_factor' | 'apsk_ring_ratio'>,
  factors: Table<OutputOf<typeof modulation>>,
): Cell[] {
  return modulation_factor
    .filter((cell) => !isOneByDefinition(cell))
    .map(({ value, misprint, ...cell }) => {
      const hasRings = cell.modulation === '16apsk';
      const subject = {
        id: `k-m/${cell.modulation}/${cell.dim}/${cell.alpha}`,
        table: '1.1',
        item: `Modulation factor of ${modulationName(cell.modulation)}, d = ${cell.dim}, α = ${cell.alpha}`,
        ifNot: misprint ? { verdict: 'misprint' as const, cause: misprint } : hasRings ? RINGS : undefined,
      };
      const others = hasRings ? apsk_ring_ratio.map((ratio) => apskMoment(ratio, cell.dim / cell.alpha)) : [];
      const entry = printedValue(subject, value, 4, factors.filter(having(cell)).array('k_m')[0], { others });
      return cellOf(hasRings ? 'k-m/apsk' : 'k-m/qam', entry);
    });
}

function radii(printed: Printed['truncation_radius']): Cell[] {
  return printed.map(({ alpha, error, value }) => {
    const subject = {
      id: `radius/${alpha}`,
      table: '1.B',
      item: `Truncation radius for α = ${alpha}, ε = ${error}`,
      printedValue: value,
    };
    const radius = truncationRadius(error, 2, alpha);
    return cellOf(
      'radius',
      claim(subject, num(value, 7), { holds: Math.round(radius) === value, ours: num(radius, 4), value: radius }),
    );
  });
}

export default defineStage({
  name: 'scorecard/interference-cells',
  description: "each of chapter 1's printed values against ours",
  config,
  params: ['modulation_factor', 'apsk_ring_ratio', 'truncation_radius'],
  inputs: { modulation },
  ...cellTable,
  run: ({ params, inputs }) => [...tableCells(params, inputs.modulation), ...radii(params.truncation_radius)],
});
