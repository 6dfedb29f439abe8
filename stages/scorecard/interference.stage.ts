import { defineStage, type OutputOf, type ValuesOf, type Table } from '../../pipeline/index.js';
import comparison from '../interference/comparison.stage.js';
import modulation from '../interference/modulation.stage.js';
import { parseFading } from '../models/fading.js';
import { truncationRadius } from '../models/interference/truncation.js';
import { isApsk, modulationName } from '../models/modulation.js';
import { num } from '../shared/numbers.js';
import { escape, having } from '../shared/tables.js';
import { agreementClaim, claim, printedValue, scorecardTable, type Entry } from './entry.js';
import config from './printed-interference.config.js';
import { largestSpread, stepsAlong, trendClaims } from './trend.js';

type Printed = ValuesOf<typeof config>;
type Point = OutputOf<typeof comparison>;

function tableCells(printed: Printed['modulation_factor'], cells: Table<OutputOf<typeof modulation>>): Entry[] {
  return printed.map(({ value, misprint, ...cell }) => {
    const rings = { cause: "The thesis does not state its rings. Ours are DVB-S2's, and are not fitted to it." };
    const subject = {
      id: `k-m/${cell.modulation}/${cell.dim}/${cell.alpha}`,
      table: '1.1',
      item: `Modulation factor of ${modulationName(cell.modulation)}, d = ${cell.dim}, α = ${cell.alpha}`,
      ifNot: misprint ? { verdict: 'misprint' as const, cause: misprint } : isApsk(cell.modulation) ? rings : undefined,
    };
    return printedValue(subject, value, 4, cells.filter(having(cell)).array('k_m')[0]);
  });
}

function radii(printed: Printed['truncation_radius']): Entry[] {
  return printed.map(({ alpha, error, value }) => {
    const subject = {
      id: `radius/${alpha}`,
      table: '1.B',
      item: `Truncation radius for α = ${alpha}, ε = ${error}`,
      printedValue: value,
    };
    const radius = truncationRadius(error, 2, alpha);
    return claim(subject, num(value, 7), { holds: Math.round(radius) === value, ours: num(radius, 4), value: radius });
  });
}

function mgfClaims(points: Table<Point>, negligibleGap: number): Entry[] {
  const { rises, falls } = trendClaims((row: Point) => `s = ${num(row.argument)}, λ = ${num(row.density)}`);
  // The thesis compares no shadowing, and curves that stay at 0 or 1 would agree for any law.
  const comparable = points.filter(escape((row) => parseFading(row.fading).kind !== 'lognormal'));
  const isTelling = comparable.array('analytic').some((mgf) => mgf > negligibleGap && mgf < 1 - negligibleGap);
  const fadingGap = largestSpread(comparable, ['alpha', 'density', 'argument']);
  const nearNodes = { cause: 'Within unit distance a larger α raises the received power.' };
  return [
    rises(
      { id: 'mgf/alpha', figure: '1.1', item: 'The MGF as α grows', ifNot: nearNodes },
      stepsAlong(points, 'alpha', ['fading', 'density', 'argument']),
    ),
    falls(
      { id: 'mgf/density', figure: '1.1', item: 'The MGF as the density grows' },
      stepsAlong(points, 'density', ['fading', 'alpha', 'argument']),
    ),
    claim(
      { id: 'mgf/fading', figure: '1.2', item: 'The MGF across fading laws' },
      `almost the same (taken as within ${num(negligibleGap)})`,
      isTelling && fadingGap > 0
        ? { holds: fadingGap <= negligibleGap, ours: `within ${num(fadingGap, 2)}` }
        : undefined,
    ),
  ];
}

export default defineStage({
  name: 'scorecard/interference',
  description: "chapter 1's printed values and claims against our results",
  config,
  params: ['modulation_factor', 'truncation_radius', 'negligible_mgf_gap'],
  inputs: { comparison, modulation },
  ...scorecardTable,
  run: ({ params, inputs }) => [
    agreementClaim('1.1', inputs.comparison),
    ...mgfClaims(inputs.comparison.filter(having({ quantity: 'mgf' })), params.negligible_mgf_gap),
    ...tableCells(params.modulation_factor, inputs.modulation),
    ...radii(params.truncation_radius),
  ],
});
