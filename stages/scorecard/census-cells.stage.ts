import { defineStage, type OutputOf, type Table, type ValuesOf } from '../../pipeline/index.js';
import seeds from '../census/seeds.stage.js';
import shares from '../census/shares.stage.js';
import sources from '../census/sources.stage.js';
import { num } from '../shared/numbers.js';
import { escape, partition } from '../shared/tables.js';
import { cellTable, cellOf } from './cell.js';
import { onOtherData, withoutOriginalData } from './entry.js';
import config from './printed-census.config.js';

type Stated = ValuesOf<typeof config>['shares'][number];

const NOT_PUBLIC = "The thesis's list of transmitters is not public, and it names neither its terrain nor its clutter.";

/** In per cent. There is none if the configs leave the case out. */
function shareIn<Row extends OutputOf<typeof shares>>(
  results: Table<Row>,
  { of, height_m, threshold_dbm, over_mhz }: Stated,
): number[] {
  const curve = results
    .filter(escape((row) => row.height_m === height_m && row.threshold_dbm === threshold_dbm))
    .objects();
  if ((curve[0]?.[of] ?? null) === null) return [];
  return [100 * (curve.find((row) => row.spectrum_mhz > over_mhz)?.[of] ?? 0)];
}

export default defineStage({
  name: 'scorecard/census-cells',
  description: 'each share of section 6.1.2 beside ours',
  config,
  params: ['shares'],
  inputs: { shares, seeds, sources },
  ...cellTable,
  run({ params, inputs }) {
    const made = inputs.sources.filter((row) => row.transmitters === 'stand-in' || row.terrain === 'stand-in');
    const basis = made.numRows() > 0 ? 'stand-in data' : 'real data';
    const bySeed = partition(inputs.seeds, 'seed');
    return params.shares.map((stated) => {
      const { of, height_m, threshold_dbm, over_mhz, pct } = stated;
      const free = over_mhz === 0 ? 'a free channel' : `over ${num(over_mhz)} MHz free`;
      const subject = {
        id: `${of}/${height_m}/${threshold_dbm}/${over_mhz}`,
        figure: '6.5',
        item: `${of === 'locations' ? 'Locations' : 'Residents'} with ${free}, at ${num(height_m)} m and ${num(threshold_dbm)} dBm`,
        printedValue: pct,
      };
      const spread = bySeed.flatMap((results) => shareIn(results, stated));
      const [result] = shareIn(inputs.shares, stated).map((ours) =>
        onOtherData(ours, basis, spread, { unit: ' %', decimals: 1 }),
      );
      return cellOf('shares', withoutOriginalData(subject, `${num(pct)} %`, NOT_PUBLIC, result));
    });
  },
});
