// Case 2: what DVB-T takes from the LTE uplink.
import type { TopLevelSpec } from 'vega-lite';
import type { OutputOf, Table } from '../../../pipeline/index.js';
import { describeMast } from '../../../stages/coexistence/cases.js';
import type calibration from '../../../stages/coexistence/calibration.stage.js';
import type modulation from '../../../stages/coexistence/modulation.stage.js';
import type target from '../../../stages/coexistence/target.stage.js';
import type throughput from '../../../stages/coexistence/throughput.stage.js';
import { describeCrossing } from '../../../stages/shared/crossing.js';
import { having, partition } from '../../../stages/shared/tables.js';
import { curveChart, type Panel } from '../../charts/curves.js';
import { namesAlong } from '../../charts/marks.js';
import { COLORS, orderedColors } from '../../charts/theme.js';
import { figure, fixed, num, table, type Html } from '../../kit/blocks.js';

type Rate = OutputOf<typeof throughput>;

export function calibrationTable(rows: Table<OutputOf<typeof calibration>>): Html {
  return table({
    number: '5.E',
    title: 'Calibration of the uplink',
    caption: `With no DVB-T. Standard errors are at most ${num(Math.max(...rows.array('std_error')), 1)} points.`,
    header: ['Power target (dBm)', ...rows.array('target_power_dbm').map((dbm) => num(dbm))],
    rows: [['Users blocked (%)', ...rows.array('blocked_pct').map((pct) => fixed(pct, 1))]],
  });
}

export function modulationFigure(rows: Table<OutputOf<typeof modulation>>): Promise<Html> {
  const schemes = rows.dedupe('level').array('scheme');
  const values = Array.from(rows, ({ height_m, erp_dbm, time_pct, gap_km, level, scheme, users_pct }) => ({
    interferer:
      height_m === null
        ? 'no DVB-T'
        : `${describeMast(height_m, erp_dbm!)} at ${num(gap_km!)} km, ${num(time_pct!)} % of time`,
    level,
    scheme,
    users_pct,
  }));
  const spec = {
    width: 500,
    height: { step: 26 },
    data: { values },
    mark: { type: 'bar', stroke: 'white', strokeWidth: 0.5 },
    encoding: {
      x: {
        field: 'users_pct',
        type: 'quantitative',
        title: 'Users (%)',
        scale: { domain: [0, 100] },
        axis: { tickCount: 5 },
      },
      y: namesAlong('interferer'),
      order: { field: 'level' },
      color: {
        field: 'scheme',
        type: 'nominal',
        scale: { domain: schemes, range: [COLORS[1], ...orderedColors(schemes.length - 1)] },
        legend: { title: null, columns: 4 },
      },
    },
  };
  return figure({
    number: '5.5',
    title: 'LTE users on each modulation',
    caption: `The network stands at each mast's guard distance (Table 5.A), which protects the television only.`,
    spec: spec as TopLevelSpec,
    stages: ['coexistence/modulation'],
  });
}

export function throughputFigure(rows: Table<Rate>, targetMbps: number, bandwidthMhz: number): Promise<Html> {
  const [quiet] = rows.filter((row) => row.distance_km === null);
  const swept = rows.filter((row) => row.distance_km !== null);
  const height_m = Math.max(...(swept.array('height_m') as number[]));
  const time_pct = Math.min(...(swept.array('time_pct') as number[]));
  const shown = swept.filter(having({ height_m, time_pct })).objects();
  const level = (series: string, y: number): Panel['lines'] =>
    [shown[0]!, shown.at(-1)!].map((row) => ({ series, x: row.distance_km!, y }));
  const panelOf = (title: string, field: 'station_mbps' | 'channel_mbps'): Panel => ({
    title,
    x: { title: 'Distance from the mast (km)' },
    y: { title: 'Uplink throughput (Mbit/s)', zero: true },
    lines: shown.map((row) => ({ series: `${num(row.erp_dbm!)} dBm`, x: row.distance_km!, y: row[field] })),
    references: [...level('no DVB-T', quiet![field]), ...(field === 'station_mbps' ? level('target', targetMbps) : [])],
  });
  return figure({
    number: '5.6',
    title: 'Mean LTE throughput against distance',
    caption: `Simulated for a mast of ${num(height_m)} m, with its field exceeded ${num(time_pct)} % of the time. Standard errors are at most
      ${num(Math.max(...shown.map((row) => row.station_error)), 1)} Mbit/s a station.`,
    spec: curveChart('ERP', [
      panelOf('(a) By station', 'station_mbps'),
      panelOf(`(b) By ${num(bandwidthMhz)} MHz channel`, 'channel_mbps'),
    ]),
    stages: ['coexistence/throughput'],
  });
}

export function targetTable(rows: Table<OutputOf<typeof target>>): Html {
  const masts = partition(rows, 'height_m', 'erp_dbm').map((times) => times.objects());
  return table({
    number: '5.B',
    title: `The distance at which a station keeps ${num(rows.array('target_mbps')[0]!)} Mbit/s`,
    caption: 'In km from the mast, with a 95 % interval for Monte Carlo error.',
    header: ['Mast', ...masts[0]!.map(({ time_pct }) => `${num(time_pct)} % of time`)],
    rows: masts.map((times) => [describeMast(times[0]!.height_m, times[0]!.erp_dbm), ...times.map(describeCrossing)]),
  });
}
