// Case 1: what LTE takes from DVB-T.
import type { OutputOf, Table } from '../../../pipeline/index.js';
import { AS_WRITTEN, describeCase, describeMast } from '../../../stages/coexistence/cases.js';
import type guard from '../../../stages/coexistence/guard.stage.js';
import type median from '../../../stages/coexistence/median.stage.js';
import type reduction from '../../../stages/coexistence/reduction.stage.js';
import type sinr from '../../../stages/coexistence/sinr.stage.js';
import type { Cell } from '../../../stages/scorecard/cell.js';
import type printed from '../../../stages/scorecard/printed-losses.stage.js';
import { describeCrossing, describeGrid } from '../../../stages/shared/crossing.js';
import { having, partition } from '../../../stages/shared/tables.js';
import { curveChart, markerOf, type Panel } from '../../charts/curves.js';
import {
  figure,
  inThesis,
  markup,
  printedColumn,
  siblingNumber,
  table,
  type Content,
  type Html,
} from '../../kit/blocks.js';
import { fixed, num, unbroken } from '../../kit/format.js';

export type Guard = OutputOf<typeof guard>;
type Loss = OutputOf<typeof reduction>;

export interface Losses {
  losses: Table<Loss>;
  guards: Table<Guard>;
  printed: Table<OutputOf<typeof printed>>;
  labelOf: ReadingLabel;
}

const MAST = ['height_m', 'erp_dbm'];
const CASE = ['height_m', 'erp_dbm', 'stations'] as const;

const READING_LABELS: Record<string, string> = { [AS_WRITTEN]: 'as written', D: 'fitted' };
export type ReadingLabel = (reading: string) => string;
export const readingLabel: ReadingLabel = (reading) => READING_LABELS[reading] ?? reading;
/** Outside the thesis's report, no text is read and nothing is fitted. */
export const plainLabel: ReadingLabel = (reading) => (reading === AS_WRITTEN ? 'alternative' : 'main');

export function sinrFigures(rows: Table<OutputOf<typeof sinr>>, requiredDb: number, label: string): Promise<Html[]> {
  const panelOf = (curves: typeof rows): Panel => ({
    title: `ERP ${num(curves.array('erp_dbm')[0]!)} dBm`,
    x: { title: 'SINR (dB)' },
    y: { title: 'Receivers under this SINR (%)', domain: [0, 100] },
    lines: Array.from(curves, ({ distance_km, sinr_db, cdf }) => ({
      series: distance_km === Infinity ? 'no LTE' : `${num(distance_km)} km`,
      x: sinr_db,
      y: 100 * cdf,
    })),
    references: [0, 100].map((y) => ({ series: `${num(requiredDb, 4)} dB needed`, x: requiredDb, y })),
  });
  return Promise.all(
    partition(rows, 'height_m').map((mast, index) =>
      figure({
        number: index === 0 ? '5.3' : siblingNumber('5.4', index - 1),
        title: `SINR of the DVB-T receivers, with a mast of ${num(mast.array('height_m')[0]!)} m`,
        caption: `Simulated with the ${label} settings. The coverage lost is a curve's height above "no LTE" at the dashed line.`,
        spec: curveChart('Distance', partition(mast, 'erp_dbm').map(panelOf)),
        stages: ['coexistence/sinr'],
      }),
    ),
  );
}

export function lossTable(
  study: 'guard' | 'cumulative',
  { losses, guards, printed, labelOf }: Losses,
  setting: string,
): Html {
  const ours = losses.filter(having({ study }));
  const distancesKm = [...new Set(ours.array('distance_km'))];
  const limitPct = guards.array('max_loss_pct')[0]!;
  const cellsOf = (rows: Table<{ distance_km: number; loss_pct: number }>): Content[] =>
    distancesKm.map((distance_km) => {
      const loss = rows.filter(having({ distance_km })).array('loss_pct')[0];
      return loss !== undefined && (loss <= limitPct ? markup`<strong>${fixed(loss, 2)}</strong>` : fixed(loss, 2));
    });
  const rows = partition(ours, ...CASE).flatMap((both) => {
    const [first] = both;
    const { height_m, erp_dbm, stations } = first!;
    const stated = printed.filter(having({ study, height_m, erp_dbm, stations }));
    const lines = partition(both, 'reading').map((curve): Content[] => [
      unbroken(labelOf(curve.array('reading')[0]!)),
      ...cellsOf(curve),
    ]);
    if (stated.numRows() > 0) lines.unshift(['thesis', ...cellsOf(stated)]);
    return lines.map((line, index) => [index === 0 && unbroken(describeCase(first!)), ...line]);
  });
  const largestError = Math.max(...ours.array('std_error'));
  return table({
    number: study === 'guard' ? '5.4' : '5.5',
    title:
      study === 'guard' ? 'DVB-T coverage lost, by distance' : 'DVB-T coverage lost, by the number of base stations',
    caption: `Percentage points, at each distance in km; ${setting}. Bold cells are within the ${num(limitPct)} % limit. ${printed.numRows() > 0 ? 'Ours rest' : 'They rest'} on
      ${num(ours.array('receivers')[0]!, 9)} receivers each, with standard errors of at most ${num(largestError, 2)}.`,
    header: [
      study === 'guard' ? 'Mast' : 'Network',
      inThesis('Source', 'Settings'),
      ...distancesKm.map((km) => num(km)),
    ],
    textColumns: 2,
    rows,
  });
}

export function lossFigure({ losses, guards, printed, labelOf }: Losses): Promise<Html> {
  const limitPct = guards.array('max_loss_pct')[0]!;
  const panelOf = (rows: Table<Loss>): Panel => {
    const series = ({ height_m, erp_dbm }: Pick<Loss, 'height_m' | 'erp_dbm'>): string =>
      describeMast(height_m, erp_dbm);
    const distancesKm = rows.array('distance_km');
    const stated = printed.filter((cell) => cell.study === 'guard' && cell.loss_pct > 0).semijoin(rows, [MAST, MAST]);
    return {
      title: labelOf(rows.array('reading')[0]!).replace(/^./, (first) => first.toUpperCase()),
      x: { title: 'Distance from the edge of coverage (km)' },
      y: { title: 'Coverage lost (percentage points)', log: true, domain: [Math.min(0.01, limitPct / 10), 100] },
      lines: Array.from(rows, (row) => ({ series: series(row), x: row.distance_km, y: row.loss_pct })),
      markers: Array.from(stated, (cell) =>
        markerOf(series(cell), cell.distance_km, { simulated: cell.loss_pct, std_error: 0 }),
      ),
      references: [Math.min(...distancesKm), Math.max(...distancesKm)].map((x) => ({
        series: 'limit',
        x,
        y: limitPct,
      })),
    };
  };
  return figure({
    number: '5.A',
    title:
      printed.numRows() > 0
        ? 'Table 5.4 against both sets of settings'
        : 'DVB-T coverage lost with both sets of settings',
    caption: inThesis(
      "Here the lines are our simulation, and the markers the thesis's printed values.",
      'The values of Table 5.4.',
    ),
    spec: curveChart('Mast', partition(losses.filter(having({ study: 'guard' })), 'reading').map(panelOf)),
    stages: ['coexistence/reduction', ...(printed.numRows() > 0 ? ['scorecard/printed-losses'] : [])],
  });
}

export function medianTable(falls: Table<OutputOf<typeof median>>, scored: Table<Cell>, labelOf: ReadingLabel): Html {
  const masts = partition(falls, 'height_m', 'erp_dbm').map((both) => both.objects());
  const distanceKm = masts[0]![0]!.distance_km;
  return table({
    number: '5.D',
    title: `How far LTE at ${num(distanceKm)} km lowers the median SINR`,
    caption: markup`In dB, with standard errors of at most ${num(Math.max(...falls.array('std_error')), 1)}.${inThesis(' The thesis reads whole decibels from its panels (b), which we take to be those of 70 dBm.')}`,
    header: [
      'Mast',
      printedColumn(),
      ...masts[0]!.map(({ reading }) => markup`${inThesis('Ours', 'Fall')}, ${labelOf(reading)}`),
    ],
    rows: masts.map((both) => {
      const { height_m, erp_dbm } = both[0]!;
      const [stated] = scored.filter(having({ id: `median/${height_m}/${erp_dbm}/${distanceKm}` }));
      return [
        describeMast(height_m, erp_dbm),
        stated && num(stated.printed_value!),
        ...both.map((row) => fixed(row.fall_db, 1)),
      ];
    }),
  });
}

export function guardTable({ guards, printed, labelOf }: Losses): Html {
  const tabled = guards.filter((row) => row.study !== 'sensitivity');
  const cases = partition(tabled, 'study', ...CASE).map((both) => both.objects());
  const readings = cases[0]!.map(({ reading }) => labelOf(reading));
  return table({
    number: '5.A',
    title: 'Guard distances',
    caption: markup`In km. "Grid" is the first distance of the sweep from which the loss stays within ${num(guards.array('max_loss_pct')[0]!)} %${inThesis(', as the thesis reads it')}.
      "Crossing" is interpolated; its 95 % interval covers Monte Carlo error only, and none of the doubt of Figure 5.B.`,
    header: ['Case', printedColumn(), ...readings.flatMap((name) => [`Grid, ${name}`, `Crossing, ${name}`])],
    rows: cases.map((both) => {
      const { study, height_m, erp_dbm, stations } = both[0]!;
      const [stated] = printed.filter(having({ study: study as 'guard' | 'cumulative', height_m, erp_dbm, stations }));
      return [
        describeCase(both[0]!),
        stated && num(stated.guard_km),
        ...both.flatMap((row) => [describeGrid(row), describeCrossing(row)]),
      ];
    }),
  });
}

/** For a report that stands alone. */
export function guardFindings({ guards }: Losses): Html {
  const rows = guards.objects().filter(({ study, reading }) => study === 'guard' && reading !== AS_WRITTEN);
  const distances = rows.map(
    (row) => `${describeGrid(row)} km for a mast of ${describeMast(row.height_m, row.erp_dbm)}`,
  );
  return markup`<p>For the television to lose at most ${num(rows[0]!.max_loss_pct)} % of its coverage, the LTE network must keep
    away from its edge by ${distances.join('; ')} (Table 5.A).</p>`;
}
