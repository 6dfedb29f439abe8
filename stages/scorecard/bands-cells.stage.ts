import { defineStage, type OutputOf, type ValuesOf, type Table } from '../../pipeline/index.js';
import coverage from '../bands/coverage.stage.js';
import inferred from '../bands/inferred.stage.js';
import { SETTING_NAMES, type Setting } from '../bands/params.js';
import radius from '../bands/radius.stage.js';
import seeds from '../bands/seeds.stage.js';
import { fixed, num } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { cellTable, cellOf, type Cell } from './cell.js';
import { onOtherData, printedValue, withoutOriginalData } from './entry.js';
import config from './printed-bands.config.js';
import printed from './printed-shares.stage.js';
import { radiusRatios } from './radius-ratio.js';

const PERCENT = { unit: ' %', decimals: 2 };
const UNSTATED_SHADOWING =
  'The thesis states no power or environment here, nor how it draws the shadowing. Settings inferred from the table ' +
  'itself cannot count as reproducing it.';
const NOT_PUBLIC = "The thesis's 96 sites and its map of Bologna's population are not public.";

function ratioCells(stated: ValuesOf<typeof config>['radius_ratio'], radii: Table<OutputOf<typeof radius>>): Cell[] {
  const cell = (setting: Setting, printedRatio: number, walls: Setting[]): Cell => {
    const subject = {
      id: `ratio/${setting}`,
      table: '5.C',
      item: `Cell radius at ${stated.low_mhz} over ${stated.high_mhz} MHz, ${SETTING_NAMES[setting]}`,
      ifNot: { cause: 'The thesis names neither the environment nor the wall.' },
    };
    const [ours] = radiusRatios(radii, stated, { setting, working: true });
    const others = walls.flatMap((wall) => radiusRatios(radii, stated, { setting: wall }));
    return cellOf('ratio', printedValue(subject, printedRatio, 1, ours, { decimals: 2, others }));
  };
  return [cell('outdoor', stated.outdoor, ['outdoor']), cell('brick', stated.indoor, ['brick', 'concrete'])];
}

export default defineStage({
  name: 'scorecard/bands-cells',
  description: 'each printed value of section 5.4 against ours',
  config,
  params: ['radius_ratio', 'inferred_within_pct'],
  inputs: { printed, radius, coverage, inferred, seeds },
  ...cellTable,
  run({ params, inputs }) {
    const shares = Array.from(inputs.printed, ({ layout, covered_pct, ...cell }) => {
      const { frequency_mhz, setting, sensitivity_dbm } = cell;
      const table = layout === 'hexagonal' ? '5.8' : '5.9';
      const subject = {
        id: `${table}/${frequency_mhz}/${setting}/${sensitivity_dbm}`,
        table,
        printedValue: covered_pct,
        item: `Residents served at ${frequency_mhz} MHz and ${num(sensitivity_dbm)} dBm, ${SETTING_NAMES[setting]}`,
      };
      const [ours] = inputs.coverage.filter(having({ layout, ...cell }));
      if (layout === 'hexagonal') {
        const others = inputs.inferred.filter(having(cell)).array('covered_pct');
        const leeway = { ...PERCENT, others, slack: params.inferred_within_pct };
        return cellOf(
          table,
          printedValue({ ...subject, ifNot: { cause: UNSTATED_SHADOWING } }, covered_pct, 2, ours?.covered_pct, leeway),
        );
      }
      const basis = ours?.source === 'stand-in' ? 'stand-in data' : 'real data';
      const result =
        ours && onOtherData(ours.covered_pct, basis, inputs.seeds.filter(having(cell)).array('covered_pct'), PERCENT);
      return cellOf(table, withoutOriginalData(subject, `${fixed(covered_pct, 2)} %`, NOT_PUBLIC, result));
    });
    return [...ratioCells(params.radius_ratio, inputs.radius), ...shares];
  },
});
