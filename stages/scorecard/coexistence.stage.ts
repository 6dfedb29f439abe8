import { defineStage, type OutputOf, type ValuesOf } from '../../pipeline/index.js';
import { AS_WRITTEN, describeCase } from '../coexistence/cases.js';
import guard from '../coexistence/guard.stage.js';
import reduction from '../coexistence/reduction.stage.js';
import target from '../coexistence/target.stage.js';
import throughput from '../coexistence/throughput.stage.js';
import { describeCrossing, describeGrid } from '../shared/crossing.js';
import { fixed, num } from '../shared/numbers.js';
import { groupBy, where } from '../shared/rows.js';
import { claim, entryColumns, type Entry } from './entry.js';
import config from './printed-coexistence.config.js';
import printed from './printed-losses.stage.js';
import { stepsAlong, trend } from './trend.js';

type Cell = OutputOf<typeof printed>;
type Loss = OutputOf<typeof reduction>;
type Uplink = OutputOf<typeof throughput>;

const TABLES = { guard: '5.4', cumulative: '5.5' };
const STANDARD_ERRORS = 3;
const ROUNDING = 0.005;
const UNSTATED_READING =
  'Read as written, the chapter does not give this table. Which reading its author used is unknown.';
const UNSTATED_UPLINK = 'The thesis states no scheduler, power control or noise figure; ours are assumed.';

/** The verdict is on the text as written. The working reading was picked to match, so a match of it counts for nothing. */
function bothReadings<Row extends { reading: string }>(
  rows: Row[],
  holds: (row: Row) => boolean,
  describe: (row: Row) => string,
): { holds: boolean; ours: string } | undefined {
  const [written, working] = [
    rows.find(({ reading }) => reading === AS_WRITTEN),
    rows.find(({ reading }) => reading !== AS_WRITTEN),
  ];
  if (!written || !working) return undefined;
  return {
    holds: holds(written),
    ours: `${describe(written)} as written; ${describe(working)} in reading ${working.reading}`,
  };
}

function rowEntries(
  cells: Cell[],
  losses: Loss[],
  guards: OutputOf<typeof guard>[],
  printedReceivers: number,
): Entry[] {
  const { study, height_m, erp_dbm, stations, guard_km } = cells[0]!;
  const identity = { study, height_m, erp_dbm, stations };
  const [anchor, id] = [`table-${TABLES[study]}`, `${TABLES[study]}/${height_m}/${erp_dbm}/${stations}`];
  const noiseOf = ({ loss_pct }: Cell): number => Math.sqrt((loss_pct * (100 - loss_pct)) / printedReceivers);
  const rises = (cell: Cell, index: number): boolean =>
    index > 0 && cell.loss_pct > cells[index - 1]!.loss_pct + STANDARD_ERRORS * noiseOf(cell);
  const isClose = (cell: Cell): boolean =>
    where(losses, { ...identity, distance_km: cell.distance_km, reading: AS_WRITTEN }).every(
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
    return claim(
      {
        id: `${id}/${distance_km}`,
        anchor,
        item: `Coverage lost at ${num(distance_km)} km; ${describeCase(identity)}`,
        ifNot,
      },
      fixed(cell.loss_pct, 2),
      bothReadings(
        where(losses, { ...identity, distance_km }),
        () => rowHolds && !rises(cell, index),
        (row) => fixed(row.loss_pct, 2),
      ),
    );
  };
  return [
    claim(
      {
        id: `${id}/guard`,
        anchor,
        item: `Guard distance; ${describeCase(identity)}`,
        ifNot: { cause: UNSTATED_READING },
      },
      `${num(guard_km)} km`,
      bothReadings(
        where(guards, { ...identity, max_loss_pct: 1 }),
        (row) => row.grid_km === guard_km,
        (row) => `${describeGrid(row)} km`,
      ),
    ),
    ...cells.map(cellEntry),
  ];
}

function guardTrends(losses: Loss[]): Entry[] {
  // Where hardly a receiver is lost, two counts may cross by chance.
  const clear = where(losses, { reading: AS_WRITTEN })
    .filter((row) => row.loss_pct > 10 * row.std_error)
    .map((row) => ({ ...row, analytic: row.loss_pct }));
  const along = (
    study: Cell['study'],
    key: 'height_m' | 'erp_dbm' | 'stations',
    direction: 'rises' | 'falls',
    what: string,
  ): Entry => {
    const held = (['height_m', 'erp_dbm', 'stations', 'distance_km'] as const).filter((name) => name !== key);
    const steps = stepsAlong(where(clear, { study }), (row) => row[key], held);
    const finding = trend(direction, steps, (row) => `${num(row.distance_km)} km; ${describeCase(row)}`);
    return claim(
      { id: key, anchor: `table-${TABLES[study]}`, item: `DVB-T coverage lost, ${what}` },
      direction,
      finding,
    );
  };
  return [
    along('guard', 'height_m', 'falls', 'as the mast grows'),
    along('guard', 'erp_dbm', 'falls', 'as its power grows'),
    along('cumulative', 'stations', 'rises', 'as base stations are added'),
  ];
}

function uplinkEntries(
  stated: Pick<ValuesOf<typeof config>, 'target' | 'blocked_pct'>,
  rates: Uplink[],
  targets: OutputOf<typeof target>[],
): Entry[] {
  const subject = { anchor: 'figure-5.6', ifNot: { cause: UNSTATED_UPLINK } };
  const { distance_km: statedKm, ...setting } = stated.target;
  const [needed] = where(targets, setting);
  const { blocked_pct: blockedPct } = where(rates, { distance_km: null })[0]!;
  const swept = rates.filter((row) => row.distance_km !== null).map((row) => ({ ...row, analytic: row.station_mbps }));
  const along = (key: 'distance_km' | 'erp_dbm', direction: 'rises' | 'falls', what: string): Entry => {
    const held = (['height_m', 'erp_dbm', 'time_pct', 'distance_km'] as const).filter((name) => name !== key);
    const finding = trend(
      direction,
      stepsAlong(swept, (row) => row[key]!, held),
      (row) => `${num(row.distance_km!)} km`,
    );
    return claim({ anchor: 'figure-5.6', id: `uplink/${key}`, item: `LTE throughput, ${what}` }, direction, finding);
  };
  return [
    claim(
      {
        ...subject,
        id: 'target',
        item: `Distance for ${num(setting.target_mbps)} Mbit/s; ${num(setting.height_m)} m, ${num(setting.erp_dbm)} dBm, ${num(setting.time_pct)} % of time`,
      },
      `about ${num(statedKm)} km`,
      needed && {
        holds: Math.abs((needed.crossing_km ?? Infinity) - statedKm) <= 5,
        ours: `${describeCrossing(needed)} km`,
      },
    ),
    claim(
      { ...subject, id: 'blocked', anchor: 'figure-5.5', item: 'LTE users blocked with no DVB-T' },
      `${num(stated.blocked_pct)} %`,
      {
        holds: Math.abs(blockedPct - stated.blocked_pct) <= 0.5,
        ours: `${fixed(blockedPct, 2)} %`,
      },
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
  columns: entryColumns,
  key: ['id'],
  publish: 'results',
  run({ params, inputs }) {
    const [losses, guards] = [inputs.reduction.objects(), inputs.guard.objects()];
    return [
      ...guardTrends(losses),
      ...uplinkEntries(params, inputs.throughput.objects(), inputs.target.objects()),
      ...groupBy(inputs.printed.objects(), ['study', 'height_m', 'erp_dbm', 'stations']).flatMap((cells) =>
        rowEntries(cells, losses, guards, params.receivers),
      ),
    ];
  },
});
