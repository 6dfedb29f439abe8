import { defineStage, type OutputOf, type ValuesOf, type Table } from '../../pipeline/index.js';
import { AS_WRITTEN, describeCase } from '../coexistence/cases.js';
import reduction from '../coexistence/reduction.stage.js';
import target from '../coexistence/target.stage.js';
import throughput from '../coexistence/throughput.stage.js';
import { describeCrossing } from '../shared/crossing.js';
import { fixed, listOf, num, span } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { lineOf, loneCells, type Cell } from './cell.js';
import cells from './coexistence-cells.stage.js';
import { claim, scorecardTable, printedValue, type Entry } from './entry.js';
import config from './printed-coexistence.config.js';
import { judgedBy, stepsAlong, trend, type Direction } from './trend.js';

type Loss = OutputOf<typeof reduction>;
type Uplink = OutputOf<typeof throughput>;

const TABLES = { guard: '5.4', cumulative: '5.5' };
const VARIED = ['height_m', 'erp_dbm', 'stations', 'distance_km'] as const;

/** The range of a table's largest cell stands for the rest. */
function describeLosses(losses: Cell[]): string {
  const inRange = losses.filter(({ verdict }) => verdict !== 'differs').length;
  const [top] = losses.toSorted((a, b) => b.printed_value! - a.printed_value!);
  const [written, range] = [top!.our_value!, [top!.low, top!.high].map((end) => end ?? top!.our_value!)];
  return (
    `${inRange === losses.length ? 'all' : inRange} lie within the range of the settings tried. For the printed ${top!.printed} ` +
    `they give ${span(range, 0)}; as written, ${fixed(written, 0)}`
  );
}

function guardTrends(losses: Table<Loss>): Entry[] {
  const locate = (row: Loss): string => `${num(row.distance_km)} km; ${describeCase(row)}`;
  // Where hardly a receiver is lost, two counts may cross by chance.
  const clear = judgedBy(losses, (row) => row.loss_pct).filter((row) => row.loss_pct > 10 * row.std_error);
  const along = (
    study: keyof typeof TABLES,
    key: (typeof VARIED)[number],
    direction: Direction,
    what: string,
  ): Entry => {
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
  stated: Pick<ValuesOf<typeof config>, 'target' | 'blocked_pct' | 'close_within'>,
  rates: Table<Uplink>,
  targets: Table<OutputOf<typeof target>>,
): Entry[] {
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
  const cause =
    `The thesis sets its network up to block about ${num(stated.blocked_pct)} % of users, and states no scheduler or power ` +
    'control. Our power target is inferred from that share alone, so the distance is a prediction.';
  const subject = { id: 'target', figure: '5.6', item, ifNot: { cause } };
  const printed = `about ${num(statedKm)} km`;
  const judged =
    needed?.crossing_km === null
      ? claim(subject, printed, { holds: false, ours: `${describeCrossing(needed)} km` })
      : printedValue(subject, statedKm, 0, needed?.crossing_km, {
          unit: ' km',
          decimals: 1,
          bound: stated.close_within.target_km,
        });
  // Within half a point, the share still rounds to the printed one.
  const isCalibrated = Math.abs(blockedPct - stated.blocked_pct) <= 0.5;
  const uncalibrated = `These configs do not block about ${num(stated.blocked_pct)} % of users with no DVB-T, as the thesis's network does.`;
  return [
    isCalibrated ? { ...judged, printed } : { ...claim(subject, printed, undefined), cause: uncalibrated },
    along('distance_km', 'rises', 'as the mast moves away'),
    along('erp_dbm', 'falls', "as the mast's power grows"),
  ];
}

export default defineStage({
  name: 'scorecard/coexistence',
  description: 'the tables and claims of sections 5.1 to 5.3 against our results',
  config,
  params: ['target', 'blocked_pct', 'close_within', 'median_fall'],
  inputs: { cells, reduction, throughput, target },
  ...scorecardTable,
  run: ({ params, inputs }) => [
    lineOf({ id: 'guard', table: '5.A', item: 'The guard distances of Tables 5.4 and 5.5' }, inputs.cells, {
      unit: ' km',
    }),
    lineOf({ id: 'median', table: '5.D', item: "The fall of the television receivers' median SINR" }, inputs.cells, {
      printed: `${listOf(params.median_fall.map(({ fall_db }) => fall_db))} dB`,
      unit: ' dB',
      ours: (falls) => `ours are ${listOf(falls.map(({ our_value }) => fixed(our_value!, 1)))} dB`,
    }),
    lineOf({ id: 'loss/5.4', table: '5.4', item: 'DVB-T coverage lost, by mast and distance' }, inputs.cells, {
      ours: describeLosses,
    }),
    lineOf({ id: 'loss/5.5', table: '5.5', item: 'DVB-T coverage lost, by the number of stations' }, inputs.cells, {
      ours: describeLosses,
    }),
    ...loneCells(inputs.cells),
    ...guardTrends(inputs.reduction),
    ...uplinkEntries(params, inputs.throughput, inputs.target),
  ],
});
