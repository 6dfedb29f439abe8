import { defineStage, type OutputOf, type ValuesOf } from '../../pipeline/index.js';
import shares from '../census/shares.stage.js';
import sources from '../census/sources.stage.js';
import { fixed, num } from '../shared/numbers.js';
import { where } from '../shared/rows.js';
import { claim, entryColumns, type Entry } from './entry.js';
import config from './printed-census.config.js';

type Stated = ValuesOf<typeof config>['shares'][number];

function entryOf(stated: Stated, results: OutputOf<typeof shares>[], basis: string): Entry {
  const { of, height_m, threshold_dbm, over_mhz, pct } = stated;
  const amount = over_mhz === 0 ? 'a free channel' : `over ${num(over_mhz)} MHz free`;
  const subject = {
    id: `${of}/${height_m}/${threshold_dbm}/${over_mhz}`,
    anchor: 'figure-6.5',
    item: `${of === 'locations' ? 'Locations' : 'Residents'} with ${amount}, at ${num(height_m)} m and ${num(threshold_dbm)} dBm`,
  };
  const curve = where(results, { height_m, threshold_dbm });
  if ((curve[0]?.[of] ?? null) === null) return claim(subject, `${num(pct)} %`, undefined);
  const share = curve.find(({ spectrum_mhz }) => spectrum_mhz > over_mhz)?.[of] ?? 0;
  return {
    ...subject,
    printed: `${num(pct)} %`,
    ours: `${fixed(100 * share, 1)} % (${basis})`,
    verdict: 'needs the original data',
    cause: "The thesis's list of transmitters is not public, and it names neither its terrain nor its clutter.",
  };
}

export default defineStage({
  name: 'scorecard/census',
  description: 'the shares of section 6.1.2 against our results',
  config,
  params: ['shares'],
  inputs: { shares, sources },
  columns: entryColumns,
  key: ['id'],
  publish: 'results',
  run({ params, inputs }) {
    const [{ transmitters, terrain }] = inputs.sources.objects() as [OutputOf<typeof sources>];
    const basis = transmitters === 'stand-in' || terrain === 'stand-in' ? 'stand-in data' : 'your data';
    return params.shares.map((stated) => entryOf(stated, inputs.shares.objects(), basis));
  },
});
