import type { TopLevelSpec } from 'vega-lite';
import type { OutputOf, ValuesOf, Table } from '../../../pipeline/index.js';
import type map from '../../../stages/sensing/map.stage.js';
import type reach from '../../../stages/sensing/reach.stage.js';
import type config from '../../../stages/sensing/sensing.config.js';
import { layersOn } from '../../charts/marks.js';
import { RASTER_SCHEME, rasterUrl } from '../../charts/raster.js';
import { ON_RASTER } from '../../charts/theme.js';
import { counted, figure, fixed, markup, num, percent, table, type Html } from '../../kit/blocks.js';
import { describeNoise, missText } from './roc.js';

type Cell = OutputOf<typeof map>;
type Reach = OutputOf<typeof reach>;
type Target = ValuesOf<typeof config>['target'];

const SIDE = 91;
const [LOW, HIGH] = [-0.5, 90.5];

/** Whether the target is met on a part of the map only. */
function hasEdges(reachDeg: number | null): reachDeg is number {
  return reachDeg !== null && reachDeg < 90;
}

function heatMap(cells: Table<Cell>, reachDeg: number | null): TopLevelSpec {
  const along = (field: string, title: string): object => ({
    field,
    type: 'quantitative',
    scale: { domain: [LOW, HIGH], nice: false, zero: false },
    axis: { title, values: [0, 15, 30, 45, 60, 75, 90], grid: false },
  });
  const layer = layersOn({
    x: along('x', 'Satellite elevation θ (degrees)'),
    y: along('y', 'Primary user elevation α (degrees)'),
  });
  const ends = { x2: { field: 'x2' }, y2: { field: 'y2' } };
  const values = cells.orderby('primary_deg', 'satellite_deg').array('missed_detection');
  const url = rasterUrl(SIDE, SIDE, (column, row) => values[(SIDE - 1 - row) * SIDE + column]!);

  const edges = !hasEdges(reachDeg)
    ? []
    : [
        { x: LOW + reachDeg, y: LOW, x2: HIGH, y2: HIGH - reachDeg },
        { x: LOW, y: LOW + reachDeg, x2: HIGH - reachDeg, y2: HIGH },
      ];
  const image = { x: LOW, y: LOW, x2: HIGH, y2: HIGH, url };
  const middle = reachDeg === null ? [] : [{ x: 45, y: 45 }];
  const legend = { title: 'Missed detection', orient: 'right', titleOrient: 'top', gradientLength: 300 };
  const scale = { scheme: RASTER_SCHEME, domain: [0, 1], interpolate: 'rgb' };
  return {
    usermeta: { grid: { title: legend.title, columns: SIDE, values } },
    width: 380,
    height: 380,
    layer: [
      {
        data: { values: [] },
        mark: { type: 'rect' },
        encoding: { color: { field: 'miss', type: 'quantitative', scale, legend } },
      },
      layer([image], { type: 'image', aspect: false, smooth: false }, { ...ends, url: { field: 'url' } }),
      layer(edges, { type: 'rule', color: ON_RASTER.halo, strokeWidth: 2, strokeDash: [6, 4] }, ends),
      layer(middle, { type: 'text', text: 'target met', color: ON_RASTER.halo, angle: 315, fontSize: 14 }),
    ],
  } as TopLevelSpec;
}

export function describeReach(reachDeg: number | null): string {
  if (reachDeg === null) return 'at no angle';
  return reachDeg === 180 ? 'at every angle' : `within ${fixed(reachDeg, 1)}° of the axis`;
}

export async function mapFigure(
  cells: Table<Cell>,
  { samples, widest_angle_deg: reachDeg }: Reach,
  target: Target,
  uncertaintyDb: number,
): Promise<Html> {
  const share = cells.filter((cell) => cell.meets_target).numRows() / cells.numRows();
  const chart = await figure({
    number: '7.B',
    title: 'Missed detection over both elevations',
    caption: `N = ${counted(samples, 'sample')}; false-alarm probability ${num(target.false_alarm)}. The target is a missed detection of
      at most ${num(target.missed_detection)}${hasEdges(reachDeg) ? '; dashed lines mark its edges' : ''}. ${describeNoise(uncertaintyDb)}`,
    spec: heatMap(cells, reachDeg),
    stages: ['sensing/map', 'sensing/reach'],
  });
  const extent = hasEdges(reachDeg) && `, which is ${percent(share)} of this map`;
  const comfort =
    reachDeg !== 180 &&
    'What the dish cannot hear, it also disturbs least: the same pattern weakens its uplink in that direction.';
  return markup`${chart}<p>With ${counted(samples, 'sample')} the target is met ${describeReach(reachDeg)}${extent}. ${comfort}</p>`;
}

export function reachTable(rows: readonly Reach[], target: Target, uncertaintyDb: number): Html {
  return table({
    number: '7.A',
    title: 'What a longer window buys',
    caption: `False-alarm probability ${num(target.false_alarm)}; the target is a missed detection of at most ${num(target.missed_detection)}. ${describeNoise(uncertaintyDb)}`,
    header: ['Samples N', 'The target is met', 'Missed detection behind the dish'],
    textColumns: 2,
    rows: rows.map((row) => [
      num(row.samples, 9),
      describeReach(row.widest_angle_deg),
      missText(row.back_lobe_miss, 3),
    ]),
  });
}
