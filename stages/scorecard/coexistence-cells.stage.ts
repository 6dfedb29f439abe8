import { defineStage, type OutputOf, type Table, type ValuesOf } from '../../pipeline/index.js';
import alternatives from '../coexistence/alternatives.stage.js';
import { AS_WRITTEN, describeCase, describeMast } from '../coexistence/cases.js';
import guard from '../coexistence/guard.stage.js';
import median from '../coexistence/median.stage.js';
import reduction from '../coexistence/reduction.stage.js';
import { describeGrid } from '../shared/crossing.js';
import { fixed, num } from '../shared/numbers.js';
import { having, partition } from '../shared/tables.js';
import { cellTable, cellOf, type Cell } from './cell.js';
import { claim, printedValue } from './entry.js';
import config from './printed-coexistence.config.js';
import printed from './printed-losses.stage.js';

type Stated = OutputOf<typeof printed>;
type Printed = ValuesOf<typeof config>;

const TABLES = { guard: '5.4', cumulative: '5.5' };
const STANDARD_ERRORS = 3;
const ROUNDING = 0.005;
const UNSTATED =
  'The text does not settle whether fading is drawn or which stations share the channel, and names no feeder loss, ' +
  'polarisation or clutter. We found no one set of these that gives the whole table.';

const caseOf = ({ study, height_m, erp_dbm, stations }: Stated) => ({ study, height_m, erp_dbm, stations });
const rowId = ({ study, height_m, erp_dbm, stations }: Stated): string =>
  `${TABLES[study]}/${height_m}/${erp_dbm}/${stations}`;

/** Our value is the as-written one. The fitted reading was picked because it matches, so it only widens the range. */
function lossCells(row: Stated[], losses: Table<OutputOf<typeof alternatives>>, printedReceivers: number): Cell[] {
  const curves = losses.filter(having(caseOf(row[0]!))).reify();
  return row.map((cell, index) => {
    const { study, distance_km, loss_pct } = cell;
    const noise = Math.sqrt((loss_pct * (100 - loss_pct)) / printedReceivers);
    const item = `Coverage lost at ${num(distance_km)} km; ${describeCase(cell)}`;
    const subject = { id: `${rowId(cell)}/${distance_km}`, table: TABLES[study], item };
    const tried = curves.filter(having({ distance_km })).objects();
    const written = tried.find(({ reading }) => reading === AS_WRITTEN);
    const nearer = row[index - 1];
    if (nearer && loss_pct > nearer.loss_pct + STANDARD_ERRORS * noise) {
      const ifNot = { verdict: 'misprint' as const, cause: 'The loss cannot rise as the network moves away.' };
      const ours = `under the ${fixed(nearer.loss_pct, 2)} printed for ${num(nearer.distance_km)} km`;
      return cellOf(
        study,
        claim({ ...subject, ifNot, printedValue: loss_pct }, fixed(loss_pct, 2), { holds: false, ours }),
      );
    }
    const slack = STANDARD_ERRORS * Math.hypot(written?.std_error ?? 0, noise) + ROUNDING;
    const leeway = { decimals: 2, others: tried.map((each) => each.loss_pct), slack };
    const entry = printedValue({ ...subject, ifNot: { cause: UNSTATED } }, loss_pct, 2, written?.loss_pct, leeway);
    return cellOf(`loss/${TABLES[study]}`, entry.verdict === 'differs' ? { ...entry, cause: 'unknown' } : entry);
  });
}

function guardCell(stated: Stated, guards: Table<OutputOf<typeof guard>>, bound: number): Cell {
  const [ours] = guards.filter(having({ ...caseOf(stated), reading: AS_WRITTEN, max_loss_pct: 1 }));
  const subject = { id: `${rowId(stated)}/guard`, table: '5.A', item: `Guard distance; ${describeCase(stated)}` };
  const entry =
    ours?.grid_km === null
      ? claim(
          subject,
          `${num(stated.guard_km)} km`,
          ours.sweep_end_km < stated.guard_km ? undefined : { holds: false, ours: `${describeGrid(ours)} km` },
        )
      : printedValue(subject, stated.guard_km, 0, ours?.grid_km, { unit: ' km', decimals: 0, bound });
  return cellOf('guard', entry);
}

function medianCell(
  { fall_db, ...setting }: Printed['median_fall'][number],
  falls: Table<OutputOf<typeof median>>,
  bound: number,
): Cell {
  const { height_m, erp_dbm, distance_km } = setting;
  const subject = {
    id: `median/${height_m}/${erp_dbm}/${distance_km}`,
    table: '5.D',
    item: `Fall of the median SINR at ${num(distance_km)} km; ${describeMast(height_m, erp_dbm)}`,
    ifNot: { cause: 'The thesis gives whole decibels from its plots. We take their panels (b) to be those of 70 dBm.' },
  };
  const [ours] = falls.filter(having({ ...setting, reading: AS_WRITTEN })).array('fall_db');
  return cellOf('median', printedValue(subject, fall_db, 0, ours, { unit: ' dB', decimals: 1, bound }));
}

export default defineStage({
  name: 'scorecard/coexistence-cells',
  description: 'each printed value of section 5.3.1 and Table 5.5 against ours',
  config,
  params: ['receivers', 'median_fall', 'close_within'],
  inputs: { printed, reduction, alternatives, guard, median },
  ...cellTable,
  run({ params, inputs }) {
    const rows = partition(inputs.printed, 'study', 'height_m', 'erp_dbm', 'stations').map((row) => row.objects());
    const losses = inputs.alternatives.concat(inputs.reduction);
    return [
      ...rows.map(([first]) => guardCell(first!, inputs.guard, params.close_within.guard_km)),
      ...params.median_fall.map((stated) => medianCell(stated, inputs.median, params.close_within.median_db)),
      ...rows.flatMap((row) => lossCells(row, losses, params.receivers)),
    ];
  },
});
