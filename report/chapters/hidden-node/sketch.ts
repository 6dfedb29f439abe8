// Drawings to scale: shapes, lines and labels in metres.
import type { TopLevelSpec } from 'vega-lite';
import type { Box, Point } from '../../../stages/models/rays/plan.js';
import { positionOf } from '../../charts/axes.js';
import { INK, MUTED } from '../../charts/theme.js';

export interface Stroke {
  /** Its entry in the legend. */
  series: string;
  points: readonly Point[];
  width?: number;
}

export interface Sketch {
  box: Box;
  xTitle: string;
  yTitle: string;
  pixels: number;
  /** Each a closed outline. */
  buildings: readonly (readonly Point[])[];
  courtyards?: readonly (readonly Point[])[];
  /** The colour of each series. */
  colors: Record<string, string>;
  strokes: readonly Stroke[];
  /** Thin dashed construction lines. */
  guides?: readonly (readonly Point[])[];
  dots: readonly Point[];
  /** Each stands to the right of its point. */
  labels: readonly (Point & { text: string })[];
}

const toCm = (valueM: number): number => Math.round(100 * valueM) / 100;

function rowsOf(lines: readonly (readonly Point[])[], more: (part: number) => object = () => ({})): object[] {
  return lines.flatMap((points, part) =>
    points.map(({ x, y }, order) => ({ part, order, x: toCm(x), y: toCm(y), ...more(part) })),
  );
}

export function sketchChart(sketch: Sketch): TopLevelSpec {
  const { box, strokes, colors } = sketch;
  const along = (field: string, title: string, domain: [number, number]): object => ({
    ...positionOf(field, { title, domain }, domain),
    axis: { title, grid: false, tickCount: 7 },
  });
  const place = {
    x: along('x', sketch.xTitle, [box.west, box.east]),
    y: along('y', sketch.yTitle, [box.south, box.north]),
  };
  const path = { detail: { field: 'part' }, order: { field: 'order' } };
  const layer = (values: object[], mark: object, encoding: object = {}): object[] =>
    values.length > 0
      ? [{ data: { values }, mark: { tooltip: null, ...mark }, encoding: { ...place, ...encoding } }]
      : [];
  const outlines = (lines: Sketch['guides'] = [], style: object): object[] =>
    layer(rowsOf(lines), { type: 'line', clip: true, ...style }, path);
  const series = Object.keys(colors).filter((name) => strokes.some((stroke) => stroke.series === name));
  const color = {
    field: 'series',
    type: 'nominal',
    scale: { domain: series, range: series.map((name) => colors[name]) },
    legend: { title: null, symbolType: 'stroke', symbolStrokeWidth: 2.5 },
  };
  const solid = { fill: MUTED, fillOpacity: 0.22, stroke: MUTED, strokeWidth: 0.7, interpolate: 'linear-closed' };
  const labels = sketch.labels.map(({ x, y, text }) => ({ x: toCm(x), y: toCm(y), text }));
  const lettering = (paint: object): object[] =>
    layer(labels, { type: 'text', align: 'left', dx: 8, fontSize: 12.5, ...paint }, { text: { field: 'text' } });
  return {
    width: sketch.pixels,
    height: Math.round((sketch.pixels * (box.north - box.south)) / (box.east - box.west)),
    layer: [
      ...outlines(sketch.buildings, solid),
      ...outlines(sketch.courtyards, { ...solid, fill: 'white', fillOpacity: 1 }),
      ...outlines(sketch.guides, { color: INK, strokeWidth: 0.9, strokeDash: [4, 3] }),
      ...layer(
        rowsOf(
          strokes.map(({ points }) => points),
          (part) => ({ series: strokes[part]!.series, width: toCm(strokes[part]!.width ?? 2) }),
        ),
        { type: 'line', clip: true, strokeJoin: 'round', tooltip: undefined },
        { ...path, color, strokeWidth: { field: 'width', type: 'quantitative', scale: null, legend: null } },
      ),
      ...layer(rowsOf([sketch.dots]), { type: 'circle', size: 55, color: INK, opacity: 1 }),
      ...lettering({ stroke: 'white', strokeWidth: 3, strokeJoin: 'round' }),
      ...lettering({ color: INK }),
    ],
  } as TopLevelSpec;
}
