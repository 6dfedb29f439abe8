import { defineStage, type OutputOf, type ValuesOf, type Table } from '../../pipeline/index.js';
import coverage from '../bands/coverage.stage.js';
import { SETTING_NAMES, type Setting } from '../bands/params.js';
import radius from '../bands/radius.stage.js';
import { fixed, num } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { claim, scorecardTable, withoutOriginalData, type Entry } from './entry.js';
import config from './printed-bands.config.js';
import printed from './printed-shares.stage.js';

type Radius = OutputOf<typeof radius>;

function ratioEntries(stated: ValuesOf<typeof config>['radius_ratio'], radii: Table<Radius>): Entry[] {
  const ratioOf = (selector: Partial<Radius>): number | undefined => {
    const [low, high] = [stated.low_mhz, stated.high_mhz].map(
      (frequency_mhz) => radii.filter(having({ ...selector, frequency_mhz })).array('radius_km')[0],
    );
    return low && high ? low / high : undefined;
  };
  const entry = (setting: Setting, printedRatio: number): Entry => {
    const [ours, suburban] = [ratioOf({ setting, working: true }), ratioOf({ setting, environment: 'suburban' })];
    const cause = `The thesis names neither the environment nor the wall.${suburban ? ` A suburban one gives ${fixed(suburban, 2)}.` : ''}`;
    const item = `Cell radius at ${stated.low_mhz} over ${stated.high_mhz} MHz, ${SETTING_NAMES[setting]}`;
    return claim(
      { id: `ratio/${setting}`, figure: '5.7', item, printedValue: printedRatio, ifNot: { cause } },
      num(printedRatio),
      ours === undefined
        ? undefined
        : { holds: fixed(ours, 1) === fixed(printedRatio, 1), ours: fixed(ours, 2), value: ours },
    );
  };
  const [outdoor, indoor] = [
    ratioOf({ setting: 'outdoor', working: true }),
    ratioOf({ setting: 'brick', working: true }),
  ];
  const ifNot = {
    verdict: 'misprint' as const,
    cause: 'The two equations are swapped; the sentence after them is right.',
  };
  return [
    entry('outdoor', stated.outdoor),
    entry('brick', stated.indoor),
    claim(
      { id: 'ratio/order', figure: '5.7', item: 'Section 5.4.1.1: the radius ratios outdoors and indoors', ifNot },
      `${num(stated.indoor)} and ${num(stated.outdoor)}`,
      outdoor && indoor ? { holds: outdoor > indoor, ours: `${fixed(outdoor, 2)} and ${fixed(indoor, 2)}` } : undefined,
    ),
  ];
}

function cellEntry(
  { covered_pct, ...cell }: OutputOf<typeof printed>,
  results: Table<OutputOf<typeof coverage>>,
): Entry {
  const { layout, frequency_mhz, setting, sensitivity_dbm } = cell;
  const number = layout === 'hexagonal' ? '5.8' : '5.9';
  const subject = {
    id: `${number}/${frequency_mhz}/${setting}/${sensitivity_dbm}`,
    table: number,
    printedValue: covered_pct,
    item: `Residents served at ${frequency_mhz} MHz and ${num(sensitivity_dbm)} dBm, ${SETTING_NAMES[setting]}`,
  };
  const [ours] = results.filter(having(cell));
  const isStandIn = ours?.source === 'stand-in';
  const cause = `The thesis's map of Bologna's population${layout === 'list' ? ' and its 96 sites are' : ' is'} not public, and it states no power.`;
  return withoutOriginalData(
    subject,
    `${fixed(covered_pct, 2)} %`,
    cause,
    ours && {
      ours: `${fixed(ours.covered_pct, 2)} %${isStandIn ? ' (stand-in sites)' : ''}`,
      value: ours.covered_pct,
      basis: isStandIn ? 'stand-in data' : 'real data',
    },
  );
}

export default defineStage({
  name: 'scorecard/bands',
  description: 'the tables and ratios of section 5.4 against our results',
  config,
  params: ['radius_ratio'],
  inputs: { printed, radius, coverage },
  ...scorecardTable,
  run: ({ params, inputs }) => [
    ...ratioEntries(params.radius_ratio, inputs.radius),
    ...Array.from(inputs.printed, (cell) => cellEntry(cell, inputs.coverage)),
  ],
});
