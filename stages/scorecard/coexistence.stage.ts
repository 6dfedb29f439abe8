import { defineStage, type OutputOf, type ValuesOf, type Table } from '../../pipeline/index.js';
import { AS_WRITTEN, describeCase } from '../coexistence/cases.js';
import guard from '../coexistence/guard.stage.js';
import reduction from '../coexistence/reduction.stage.js';
import target from '../coexistence/target.stage.js';
import throughput from '../coexistence/throughput.stage.js';
import { describeCrossing, describeGrid } from '../shared/crossing.js';
import { fixed, num } from '../shared/numbers.js';
import { escape, having, partition } from '../shared/tables.js';
import { claim, scorecardTable, type Entry, type Finding } from './entry.js';
import config from './printed-coexistence.config.js';
import printed from './printed-losses.stage.js';
import { judgedBy, stepsAlong, trend, type Direction } from './trend.js';

type Cell = OutputOf<typeof printed>;
type Loss = OutputOf<typeof reduction>;
type Uplink = OutputOf<typeof throughput>;

const TABLES = { guard: '5.4', cumulative: '5.5' };
const VARIED = ['height_m', 'erp_dbm', 'stations', 'distance_km'] as const;
const STANDARD_ERRORS = 3;
const ROUNDING = 0.005;
const UNSTATED_READING =
  'Read as written, the chapter does not give this table. Which reading its author used is unknown.';
const UNSTATED_UPLINK = 'The thesis states no scheduler, power control or noise figure; ours are assumed.';

/** Only the as-written result is judged. The other reading was picked because it matches, so its match proves nothing. */
function bothReadings<Row extends { reading: string }>(
  rows: Table<Row>,
  holds: (row: Row) => boolean,
  describe: (row: Row) => string,
): Finding | undefined {
  const [written] = rows.filter(escape((row) => row.reading === AS_WRITTEN));
  const [working] = rows.filter(escape((row) => row.reading !== AS_WRITTEN));
  if (!written || !working) return undefined;
  return {
    holds: holds(written),
    ours: `${describe(written)} as written; ${describe(working)} in reading ${working.reading}`,
  };
}

function rowEntries(
  cells: Cell[],
  losses: Table<Loss>,
  guards: Table<OutputOf<typeof guard>>,
  printedReceivers: number,
): Entry[] {
  const { study, height_m, erp_dbm, stations, guard_km } = cells[0]!;
  const identity = { study, height_m, erp_dbm, stations };
  const about = { table: TABLES[study], group: 'coverage lost' as const };
  const id = `${about.table}/${height_m}/${erp_dbm}/${stations}`;
  const noiseOf = ({ loss_pct }: Cell): number => Math.sqrt((loss_pct * (100 - loss_pct)) / printedReceivers);
  const rises = (cell: Cell, index: number): boolean =>
    index > 0 && cell.loss_pct > cells[index - 1]!.loss_pct + STANDARD_ERRORS * noiseOf(cell);
  const isClose = (cell: Cell): boolean =>
    [...losses.filter(having({ ...identity, distance_km: cell.distance_km, reading: AS_WRITTEN }))].every(
      (row) =>
        Math.abs(row.loss_pct - cell.loss_pct) <= STANDARD_ERRORS * Math.hypot(row.std_error, noiseOf(cell)) + ROUNDING,
    );
  // Two different curves may cross at a cell, so a row is reproduced whole or not at all.
  const rowHolds = cells.every((cell, index) => rises(cell, index) || isClose(cell));
  const cellEntry = (cell: Cell, index: number): Entry => {
    const { distance_km } = cell;
    const ifNot = rises(cell, index)
      ? { verdict: 'misprint' as const, cause: 'The loss cannot rise as the network moves away.' }
      : { cause: isClose(cell) ? 'It is within noise, but the rest of its row is not.' : UNSTATED_READING };
    const item = `Coverage lost at ${num(distance_km)} km; ${describeCase(identity)}`;
    return claim(
      { ...about, id: `${id}/${distance_km}`, item, printedValue: cell.loss_pct, ifNot },
      fixed(cell.loss_pct, 2),
      bothReadings(
        losses.filter(having({ ...identity, distance_km })),
        () => rowHolds && !rises(cell, index),
        (row) => fixed(row.loss_pct, 2),
      ),
    );
  };
  const item = `Guard distance; ${describeCase(identity)}`;
  return [
    claim(
      { ...about, id: `${id}/guard`, item, printedValue: guard_km, ifNot: { cause: UNSTATED_READING } },
      `${num(guard_km)} km`,
      bothReadings(
        guards.filter(having({ ...identity, max_loss_pct: 1 })),
        (row) => row.grid_km === guard_km,
        (row) => `${describeGrid(row)} km`,
      ),
    ),
    ...cells.map(cellEntry),
  ];
}

function guardTrends(losses: Table<Loss>): Entry[] {
  const locate = (row: Loss): string => `${num(row.distance_km)} km; ${describeCase(row)}`;
  // Where hardly a receiver is lost, two counts may cross by chance.
  const clear = judgedBy(losses, (row) => row.loss_pct).filter((row) => row.loss_pct > 10 * row.std_error);
  const along = (study: Cell['study'], key: (typeof VARIED)[number], direction: Direction, what: string): Entry => {
    const held = VARIED.filter((name) => name !== key);
    const steps = stepsAlong(clear.filter(having({ study, reading: AS_WRITTEN })), key, held);
    const subject = { id: key, table: TABLES[study], item: `DVB-T coverage lost, ${what}` };
    return claim(subject, direction, trend(direction, steps, locate));
  };
  return [
    along('guard', 'height_m', 'falls', 'as the mast grows'),
    along('guard', 'erp_dbm', 'falls', 'as its power grows'),
    along('cumulative', 'stations', 'rises', 'as base stations are added'),
  ];
}

function uplinkEntries(
  stated: Pick<ValuesOf<typeof config>, 'target' | 'blocked_pct'>,
  rates: Table<Uplink>,
  targets: Table<OutputOf<typeof target>>,
): Entry[] {
  const ifNot = { cause: UNSTATED_UPLINK };
  const { distance_km: statedKm, ...setting } = stated.target;
  const [needed] = targets.filter(having(setting));
  const blockedPct = rates.filter((row) => row.distance_km === null).array('blocked_pct')[0]!;
  const swept = judgedBy(rates, (row) => row.station_mbps).filter((row) => row.distance_km !== null);
  const along = (key: 'distance_km' | 'erp_dbm', direction: Direction, what: string): Entry => {
    const held = (['height_m', 'erp_dbm', 'time_pct', 'distance_km'] as const).filter((name) => name !== key);
    const about = { id: `uplink/${key}`, figure: '5.6', item: `LTE throughput, ${what}` };
    const finding = trend(direction, stepsAlong(swept, key, held), (row) => `${num(row.distance_km!)} km`);
    return claim(about, direction, finding);
  };
  const item = `Distance for ${num(setting.target_mbps)} Mbit/s; ${num(setting.height_m)} m, ${num(setting.erp_dbm)} dBm, ${num(setting.time_pct)} % of time`;
  return [
    claim(
      { id: 'target', figure: '5.6', item, printedValue: statedKm, ifNot },
      `about ${num(statedKm)} km`,
      needed && {
        holds: Math.abs((needed.crossing_km ?? Infinity) - statedKm) <= 5,
        ours: `${describeCrossing(needed)} km`,
        value: needed.crossing_km ?? undefined,
      },
    ),
    claim(
      {
        id: 'blocked',
        figure: '5.5',
        item: 'LTE users blocked with no DVB-T',
        printedValue: stated.blocked_pct,
        ifNot,
      },
      `${num(stated.blocked_pct)} %`,
      { holds: Math.abs(blockedPct - stated.blocked_pct) <= 0.5, ours: `${fixed(blockedPct, 2)} %`, value: blockedPct },
    ),
    along('distance_km', 'rises', 'as the mast moves away'),
    along('erp_dbm', 'falls', "as the mast's power grows"),
  ];
}

export default defineStage({
  name: 'scorecard/coexistence',
  description: 'the tables and claims of sections 5.1 to 5.3 against our results',
  config,
  params: ['receivers', 'target', 'blocked_pct'],
  inputs: { printed, reduction, guard, throughput, target },
  ...scorecardTable,
  run: ({ params, inputs }) => [
    ...guardTrends(inputs.reduction),
    ...uplinkEntries(params, inputs.throughput, inputs.target),
    ...partition(inputs.printed, 'study', 'height_m', 'erp_dbm', 'stations').flatMap((cells) =>
      rowEntries(cells.objects(), inputs.reduction, inputs.guard, params.receivers),
    ),
  ],
});
