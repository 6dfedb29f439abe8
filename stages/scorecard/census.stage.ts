import { defineStage, type OutputOf, type Table } from '../../pipeline/index.js';
import shares from '../census/shares.stage.js';
import sources from '../census/sources.stage.js';
import { fixed, num } from '../shared/numbers.js';
import { escape, having } from '../shared/tables.js';
import { claim, scorecardTable, withoutOriginalData, type Entry } from './entry.js';
import config from './printed-census.config.js';
import { freeSpectrum, shareId, type Share } from './shares.js';

const NOT_PUBLIC = "The thesis's list of transmitters is not public, and it names neither its terrain nor its clutter.";

function entryOf(stated: Share, results: Table<OutputOf<typeof shares>>, isStandIn: boolean): Entry {
  const { of, height_m, threshold_dbm, over_mhz, pct } = stated;
  const item = `${of === 'locations' ? 'Locations' : 'Residents'} with ${freeSpectrum(stated)}, at ${num(height_m)} m and ${num(threshold_dbm)} dBm`;
  const subject = { id: shareId(stated), figure: '6.5', item, printedValue: pct };
  const curve = results.filter(having({ height_m, threshold_dbm }));
  if ((curve.array(of)[0] ?? null) === null) return claim(subject, `${num(pct)} %`, undefined);
  const value = 100 * (curve.filter(escape((row) => row.spectrum_mhz > over_mhz)).array(of)[0] ?? 0);
  return withoutOriginalData(subject, `${num(pct)} %`, NOT_PUBLIC, {
    ours: `${fixed(value, 1)} % (${isStandIn ? 'stand-in data' : 'your data'})`,
    value,
    basis: isStandIn ? 'stand-in data' : 'real data',
  });
}

export default defineStage({
  name: 'scorecard/census',
  description: 'the shares of section 6.1.2 against our results',
  config,
  params: ['shares'],
  inputs: { shares, sources },
  ...scorecardTable,
  run({ params, inputs }) {
    const made = inputs.sources.filter((row) => row.transmitters === 'stand-in' || row.terrain === 'stand-in');
    return params.shares.map((stated) => entryOf(stated, inputs.shares, made.numRows() > 0));
  },
});
