// Figures 5.1 and 5.2, drawn to scale.
import type { TopLevelSpec } from 'vega-lite';
import type { OutputOf } from '../../../pipeline/index.js';
import { describeMast } from '../../../stages/coexistence/cases.js';
import type guard from '../../../stages/coexistence/guard.stage.js';
import type layout from '../../../stages/coexistence/layout.stage.js';
import { positionOf } from '../../charts/axes.js';
import { layersOn } from '../../charts/marks.js';
import { COLORS, INK, MUTED } from '../../charts/theme.js';
import { figure, fixed, num, type Html } from '../../kit/blocks.js';

type Cell = OutputOf<typeof layout>;
type Range = [number, number];

/** Flat-topped, from −1 to 1: Vega scales it to the square root of a mark's size. */
const HEXAGON = 'M-1,0L-.5,-.866L.5,-.866L1,0L.5,.866L-.5,.866Z';

function toScale(
  xKm: Range,
  yKm: Range,
  maxWidth: number,
  maxHeight: number,
): { size: object; place: object; sizeOf: (radiusKm: number) => number } {
  const pixelsPerKm = Math.min(maxWidth / (xKm[1] - xKm[0]), maxHeight / (yKm[1] - yKm[0]));
  return {
    size: { width: (xKm[1] - xKm[0]) * pixelsPerKm, height: (yKm[1] - yKm[0]) * pixelsPerKm },
    place: { x: positionOf('x_km', { title: 'East (km)' }, xKm), y: positionOf('y_km', { title: 'North (km)' }, yKm) },
    sizeOf: (radiusKm) => (2 * radiusKm * pixelsPerKm) ** 2,
  };
}

const reachOf = (cells: readonly Cell[], axis: 'x_km' | 'y_km', cellRadiusKm: number): number =>
  Math.max(...cells.map((cell) => Math.abs(cell[axis]))) + 1.3 * cellRadiusKm;

export function scenarioFigure(
  cells: readonly Cell[],
  cellRadiusKm: number,
  mast: OutputOf<typeof guard>,
): Promise<Html> {
  const { radius_km: radiusKm } = mast;
  const gapKm = mast.grid_km ?? mast.sweep_end_km;
  const centreKm = radiusKm + gapKm;
  const [halfWidthKm, halfHeightKm] = [reachOf(cells, 'x_km', cellRadiusKm), reachOf(cells, 'y_km', cellRadiusKm)];
  const topKm = Math.max(radiusKm, halfHeightKm, centreKm / 8);
  const xKm: Range = [
    Math.min(-1.3 * radiusKm, centreKm - halfWidthKm),
    Math.max(1.3 * radiusKm, centreKm + halfWidthKm),
  ];
  const { size, place, sizeOf } = toScale(xKm, [-1.1 * topKm, 1.35 * topKm], 700, 380);
  const layer = layersOn(place);
  const origin = [{ x_km: 0, y_km: 0, name: 'DVB-T mast' }];
  const labels = [
    // Centred, it would cross the axis of a narrow plot.
    { x_km: -radiusKm, y_km: radiusKm, name: 'DVB-T coverage' },
    { x_km: centreKm, y_km: halfHeightKm - 0.3 * cellRadiusKm, name: 'LTE network' },
    { x_km: radiusKm + Math.max(gapKm - halfWidthKm, gapKm / 2) / 2, y_km: 0, name: `${num(gapKm)} km` },
  ];
  const spec = {
    ...size,
    usermeta: { marksToScale: true },
    config: { axis: { grid: false } },
    layer: [
      layer(origin, { type: 'circle', size: sizeOf(radiusKm), color: COLORS[0], opacity: 0.25 }),
      layer(
        cells.map((cell) => ({ ...cell, x_km: cell.x_km + centreKm })),
        {
          type: 'point',
          shape: HEXAGON,
          size: sizeOf(cellRadiusKm),
          fill: COLORS[1],
          stroke: 'white',
          strokeWidth: 0.6,
        },
        { opacity: { condition: { test: 'datum.inner', value: 0.75 }, value: 0.25 } },
      ),
      layer(origin, { type: 'point', shape: 'triangle-up', filled: true, size: 90, color: INK, opacity: 1 }),
      layer(
        [{ x_km: radiusKm, y_km: 0, to_km: centreKm }],
        { type: 'rule', color: INK, strokeWidth: 1.3 },
        { x2: { field: 'to_km' } },
      ),
      layer(
        [radiusKm, centreKm].map((x_km) => ({ x_km, y_km: 0 })),
        { type: 'circle', size: 24, color: INK, opacity: 1 },
      ),
      layer(
        labels,
        {
          type: 'text',
          align: { expr: "datum.x_km < 0 ? 'left' : 'center'" },
          baseline: 'bottom',
          dy: -5,
          fontSize: 12.5,
          color: INK,
        },
        { text: { field: 'name' } },
      ),
    ],
  };
  return figure({
    number: '5.1',
    title: 'The scenario',
    caption: `A mast of ${describeMast(mast.height_m, mast.erp_dbm)} covers ${fixed(radiusKm, 1)} km. In case 1, distances run from the edge of
      that coverage to the centre of the LTE network, as drawn; in case 2, from the mast.`,
    spec: spec as TopLevelSpec,
    stages: ['coexistence/layout', 'coexistence/guard'],
  });
}

export function layoutFigure(cells: readonly Cell[], cellRadiusKm: number): Promise<Html> {
  const [xKm, yKm] = [reachOf(cells, 'x_km', cellRadiusKm), reachOf(cells, 'y_km', cellRadiusKm)];
  const { size, place, sizeOf } = toScale([-xKm, xKm], [-yKm, yKm], 520, 380);
  const legend = { title: 'Frequency', symbolType: HEXAGON, symbolSize: 196, symbolOpacity: 0.8 };
  const spec = {
    ...size,
    usermeta: { marksToScale: true },
    config: { axis: { grid: false } },
    data: { values: cells.map(({ reuse, ...cell }) => ({ ...cell, frequency: reuse + 1 })) },
    encoding: place,
    layer: [
      {
        mark: { type: 'point', shape: HEXAGON, size: sizeOf(cellRadiusKm), stroke: 'white', strokeWidth: 1 },
        encoding: {
          fill: { field: 'frequency', type: 'nominal', legend },
          opacity: { condition: { test: 'datum.inner', value: 0.8 }, value: 0.22 },
        },
      },
      {
        mark: { type: 'circle', size: 9, opacity: 1 },
        encoding: { color: { condition: { test: 'datum.inner', value: INK }, value: MUTED } },
      },
    ],
  };
  return figure({
    number: '5.2',
    title: 'The LTE network',
    caption: `${cells.length} stations in cells of radius ${num(cellRadiusKm)} km. The ${cells.filter(({ inner }) => inner).length} in strong colour are
      counted; the rest keep the edge from showing in the uplink.`,
    spec: spec as TopLevelSpec,
    stages: ['coexistence/layout'],
  });
}
