import { defineStage, type OutputOf, type ValuesOf, type Table } from '../../pipeline/index.js';
import comparison from '../interference/comparison.stage.js';
import { parseFading } from '../models/fading.js';
import { apskMoment } from '../models/modulation.js';
import { findCrossing } from '../models/numerics/roots.js';
import { fixed, num, span } from '../shared/numbers.js';
import { escape, having } from '../shared/tables.js';
import { lineOf, loneCells } from './cell.js';
import { agreementClaim, claim, scorecardTable, type Entry } from './entry.js';
import cells from './interference-cells.stage.js';
import { isOneByDefinition } from './modulation-factor.js';
import config from './printed-interference.config.js';
import { largestSpread, stepsAlong, trendClaims } from './trend.js';

type Printed = ValuesOf<typeof config>;
type Point = OutputOf<typeof comparison>;

/** The ring ratio is inferred from the first printed cell, and tested on the others. */
function describeRings({
  modulation_factor,
  apsk_ring_ratio,
}: Pick<Printed, 'modulation_factor' | 'apsk_ring_ratio'>): string {
  const [first, ...rest] = modulation_factor.filter((cell) => cell.modulation === '16apsk' && !isOneByDefinition(cell));
  const excess = (ratio: number, { dim, alpha, value }: NonNullable<typeof first>): number =>
    value - apskMoment(ratio, dim / alpha);
  const ends = apsk_ring_ratio.map((ratio) => apskMoment(ratio, first!.dim / first!.alpha));
  const range = `ring ratios of ${span(apsk_ring_ratio, 2)} give ${span(ends, 4)} for the printed ${fixed(first!.value, 4)}`;
  if (rest.length === 0) return range;
  const ratio = findCrossing(
    (tried) => excess(tried, first!),
    Math.min(...apsk_ring_ratio),
    Math.max(...apsk_ring_ratio),
  );
  const gap = Math.max(...rest.map((cell) => Math.abs(excess(ratio, cell))));
  return `${range}; ${fixed(ratio, 2)}, inferred from it, gives the others within ${fixed(gap, 4)}`;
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
  params: ['modulation_factor', 'apsk_ring_ratio', 'negligible_mgf_gap'],
  inputs: { comparison, cells },
  ...scorecardTable,
  run: ({ params, inputs }) => [
    agreementClaim('1.1', inputs.comparison),
    ...mgfClaims(inputs.comparison.filter(having({ quantity: 'mgf' })), params.negligible_mgf_gap),
    lineOf({ id: 'k-m/qam', table: '1.1', item: 'The modulation factors of QAM' }, inputs.cells),
    lineOf({ id: 'k-m/apsk', table: '1.1', item: 'The modulation factors of 16-APSK' }, inputs.cells, {
      ours: () => describeRings(params),
    }),
    ...loneCells(inputs.cells),
    lineOf({ id: 'radius', table: '1.B', item: 'The radii at which a simulation may stop' }, inputs.cells),
  ],
});
