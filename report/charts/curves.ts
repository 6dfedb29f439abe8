// The report's staple: theory as lines, simulation as markers with error bars, in panels side by side.
import type { TopLevelSpec } from 'vega-lite';
import { FEW_EVENTS } from '../../stages/models/monte-carlo.js';
import type { Compared } from '../../stages/shared/monte-carlo.js';
import { domainOf, positionOf, type Axis } from './axes.js';
import { COLORS, INK, SHAPES } from './theme.js';

const Z_95 = 1.96;
const DASHES = [
  [5, 3],
  [2, 3],
  [9, 3, 2, 3],
];

export interface Point {
  series: string;
  x: number;
  y: number;
}

export interface Marker extends Point {
  /** A 95 % interval. */
  low: number;
  high: number;
  disagrees?: boolean;
  /** Only `high` is known, and is drawn as a bound. */
  isBound?: boolean;
}

export interface Panel {
  title?: string;
  x: Axis;
  y: Axis;
  lines: Point[];
  markers?: Marker[];
  /** Dashed lines in ink, such as bounds. They have a legend of their own. */
  references?: (Point & { /** Tells apart lines that share a legend entry. */ part?: string })[];
  /** A second vertical axis, on the right, in another unit: `factor` times the first. */
  rightAxis?: { title: string; factor: number };
}

export function markerOf(
  series: string,
  x: number,
  row: Omit<Compared, 'analytic' | 'trials' | 'z' | 'verdict'> & Partial<Compared>,
): Marker {
  const { simulated: y, std_error: error, verdict } = row;
  return { series, x, y, low: y - Z_95 * error, high: y + Z_95 * error, disagrees: verdict === 'disagrees' };
}

/** A counted probability with its exact interval. With too few events to place it, only its upper bound is drawn. */
export function countedMarkerOf(
  series: string,
  x: number,
  row: Compared & Record<'events' | 'low' | 'high', number>,
): Marker {
  return { ...markerOf(series, x, row), low: row.low, high: row.high, isBound: row.events < FEW_EVENTS };
}

function seriesOf(points: readonly Point[]): string[] {
  return [...new Set(points.map((point) => point.series))];
}

function cycle<Item>(items: readonly Item[], count: number): Item[] {
  return Array.from({ length: count }, (_, index) => items[index % items.length]!);
}

function encodings(legendTitle: string, panels: readonly Panel[]): Record<'color' | 'shape' | 'strokeDash', object> {
  const series = seriesOf(panels.flatMap(({ lines, markers = [] }) => [...lines, ...markers]));
  const references = seriesOf(panels.flatMap((panel) => panel.references ?? []));
  const legend = { title: legendTitle || null, columns: 6, symbolStrokeWidth: 1.6, symbolOpacity: 1 };
  const bySeries = (range: readonly string[]): object => ({
    field: 'series',
    type: 'nominal',
    scale: { domain: series, range: cycle(range, series.length) },
    legend,
  });
  return {
    color: bySeries(COLORS),
    shape: bySeries(SHAPES),
    strokeDash: {
      field: 'reference',
      type: 'nominal',
      scale: { domain: references, range: cycle(DASHES, references.length) },
      legend: { title: null, symbolType: 'stroke', symbolSize: 196, symbolStrokeColor: INK, symbolStrokeWidth: 1.3 },
    },
  };
}

function panelSpec(
  panel: Panel,
  styles: ReturnType<typeof encodings>,
  size: { width: number; height: number },
): object {
  const { lines, markers = [], references = [] } = panel;
  const all = [...lines, ...markers, ...references];
  const xDomain = domainOf(
    panel.x,
    all.map((point) => point.x),
  );
  const [floor, ceiling] = domainOf(panel.y, [...all.map(({ y }) => y), ...markers.map(({ high }) => high)]);
  const x = positionOf('x', panel.x, xDomain);
  const y = positionOf('y', panel.y, [floor, ceiling], !panel.y.log && !panel.rightAxis);

  const shown = markers.filter(
    ({ y, high, isBound }) => (isBound ? high : y) >= floor && (isBound ? high : y) <= ceiling,
  );
  const rowOf = ({ series, x, y, low, high }: Marker): object => ({ series, x, y, low, high });
  const values = shown.filter(({ isBound }) => !isBound).map(rowOf);
  const bounds = shown.filter(({ isBound }) => isBound).map(({ series, x, high }) => ({ series, x, y: high }));
  const ringed = shown
    .filter(({ disagrees }) => disagrees)
    .map(({ x, y, high, isBound }) => ({ x, y: isBound ? high : y }));
  const { color, shape, strokeDash } = styles;

  // A line leaves a logarithmic panel through its floor, and never reaches zero. The data keep their true values.
  const offZero = (rows: object[], field: string): object =>
    panel.y.log && rows.some((row) => (row as Record<string, number>)[field]! < floor * 1e-6)
      ? { transform: [{ calculate: `max(datum.${field}, ${floor * 1e-6})`, as: field }] }
      : {};
  const layer = (description: string, rows: object[], mark: object, encoding: object, lowest = 'y'): object[] =>
    rows.length > 0
      ? [{ description, data: { values: rows }, ...offZero(rows, lowest), mark, encoding: { x, y, ...encoding } }]
      : [];
  const plot = {
    layer: [
      ...layer('line', lines, { type: 'line', clip: true, strokeWidth: 1.6 }, { color }),
      ...layer(
        'dashed line',
        references.map(({ series, ...point }) => ({ reference: series, ...point })),
        { type: 'line', clip: true, color: INK, strokeWidth: 1.2 },
        { strokeDash, ...(references.some(({ part }) => part) && { detail: { field: 'part', type: 'nominal' } }) },
      ),
      ...layer(
        'marker',
        values,
        { type: 'point', size: 44, strokeWidth: 1.3, opacity: 1, fill: 'white' },
        { color, shape },
      ),
      ...layer(
        'error bar',
        values,
        { type: 'rule', clip: true, strokeWidth: 1.2 },
        { color, y: { ...y, field: 'low' }, y2: { field: 'high' } },
        'low',
      ),
      ...layer(
        'upper bound',
        bounds,
        { type: 'point', shape: 'triangle-down', size: 24, strokeWidth: 4, strokeJoin: 'miter', opacity: 1 },
        { color },
      ),
      ...layer('ring: disagrees with theory', ringed, { type: 'point', size: 260, color: INK, opacity: 1 }, {}),
    ],
  };
  if (!panel.rightAxis) return { ...size, title: panel.title, ...plot };

  const { title, factor } = panel.rightAxis;
  const axis = { title, orient: 'right', grid: false, tickCount: 6 };
  const scale = { domain: [floor * factor, ceiling * factor], nice: false };
  const ruler = {
    data: { values: [] },
    mark: 'point',
    encoding: { y: { field: 'y', type: 'quantitative', scale, axis } },
  };
  return {
    width: size.width - 35,
    height: size.height,
    title: panel.title,
    layer: [plot, ruler],
    resolve: { scale: { y: 'independent' } },
  };
}

export function curveChart(legendTitle: string, panels: readonly Panel[]): TopLevelSpec {
  const styles = encodings(legendTitle, panels);
  const columns = panels.length === 3 ? 3 : 2;
  const width = panels.length === 1 ? 520 : columns === 3 ? 212 : 340;
  return {
    columns,
    concat: panels.map((panel) => panelSpec(panel, styles, { width, height: columns === 3 ? 220 : 260 })),
    resolve: { scale: { color: 'shared', shape: 'shared', strokeDash: 'shared' } },
  } as TopLevelSpec;
}

/** One panel, to stand beside text. */
export function smallChart(legendTitle: string, panel: Panel): TopLevelSpec {
  return panelSpec(panel, encodings(legendTitle, [panel]), { width: 300, height: 115 }) as TopLevelSpec;
}

/** Two panels whose series differ, each with a legend of its own. */
export function separately(panels: readonly [legendTitle: string, panel: Panel][]): TopLevelSpec {
  return {
    hconcat: panels.map(([legendTitle, panel]) =>
      panelSpec(panel, encodings(legendTitle, [panel]), { width: 340, height: 260 }),
    ),
    resolve: { scale: { color: 'independent', shape: 'independent' } },
  } as TopLevelSpec;
}
