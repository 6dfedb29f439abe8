import { defineStage } from '../../pipeline/index.js';
import inferred from '../bands/inferred.stage.js';
import radius from '../bands/radius.stage.js';
import { fixed, listOf, num, span } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import cells from './bands-cells.stage.js';
import { describeBasis, lineOf, type Cell } from './cell.js';
import { claim, scorecardTable } from './entry.js';
import config from './printed-bands.config.js';
import printed from './printed-shares.stage.js';
import { radiusRatios } from './radius-ratio.js';

const SWAPPED = {
  verdict: 'misprint' as const,
  cause: 'The two equations have them the other way round from the sentence that follows, which is right.',
};

export default defineStage({
  name: 'scorecard/bands',
  description: 'the tables and ratios of section 5.4 against our results',
  config,
  params: ['radius_ratio'],
  inputs: { cells, printed, radius, inferred },
  ...scorecardTable,
  run({ params: { radius_ratio: stated }, inputs }) {
    const ratiosIn = (selector: Parameters<typeof radiusRatios>[2]): number[] =>
      (['outdoor', 'brick'] as const).flatMap((setting) =>
        radiusRatios(inputs.radius, stated, { ...selector, setting }),
      );
    const both = (ratios: number[]): string => listOf(ratios.map((ratio) => fixed(ratio, 2)));
    const [working, suburban] = [ratiosIn({ working: true }), ratiosIn({ environment: 'suburban' })];
    const describeRatios = (ratios: Cell[]): string =>
      listOf(ratios.map(({ low, high, our_value }) => span([low ?? our_value!, high ?? our_value!], 2))) +
      (suburban.length === 2 ? `; a suburb with brick walls gives ${both(suburban)}` : '');

    const inferredGaps = inputs.printed.objects().flatMap(({ layout, covered_pct, ...cell }) =>
      layout === 'hexagonal'
        ? inputs.inferred
            .filter(having(cell))
            .array('covered_pct')
            .map((ours) => Math.abs(ours - covered_pct))
        : [],
    );
    const describeShares = (shares: Cell[]): string => {
      const gap = Math.max(...shares.map((cell) => Math.abs(cell.our_value! - cell.printed_value!)));
      return `all within ${num(Math.max(...inferredGaps), 2)} points with inferred settings, and within ${num(gap, 2)} with the standard ones`;
    };
    return [
      lineOf(
        {
          id: 'ratio',
          table: '5.C',
          item: `Cell radius at ${stated.low_mhz} over ${stated.high_mhz} MHz, outdoors and indoors`,
        },
        inputs.cells,
        { printed: listOf([stated.outdoor, stated.indoor]), ours: describeRatios },
      ),
      claim(
        {
          id: 'ratio/order',
          table: '5.C',
          item: 'Section 5.4.1.1: the radius ratios outdoors and indoors',
          ifNot: SWAPPED,
        },
        listOf([stated.indoor, stated.outdoor]),
        working.length === 2
          ? { holds: working[0]! > working[1]!, ours: `the larger one is indoors: ${both(working)}` }
          : undefined,
      ),
      lineOf({ id: '5.8', table: '5.8', item: 'Residents served by a hexagonal layout' }, inputs.cells, {
        ours: describeShares,
      }),
      lineOf({ id: '5.9', table: '5.9', item: "Residents served by Bologna's sites" }, inputs.cells, {
        ours: (shares) => describeBasis(shares, ' points'),
      }),
    ];
  },
});
