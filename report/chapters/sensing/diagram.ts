// Boxes joined by arrows, placed in pixels from the top left.
import type { TopLevelSpec } from 'vega-lite';
import { degrees } from '../../../stages/models/angles.js';
import { between, distanceM as distance, type Point } from '../../../stages/models/rays/plan.js';
import { layersOn } from '../../charts/marks.js';
import { COLORS, INK, MUTED } from '../../charts/theme.js';

const LINE_PX = 15;
const HEAD_PX = 5;

/** By its middle. */
export interface Box extends Point {
  width: number;
  height: number;
  lines: string[];
}

/** How each kind of arrow is drawn, and what the legend calls it. */
const KINDS = {
  borrowed: { name: 'borrows spectrum', color: COLORS[1]!, dash: [1, 0] },
  fixed: { name: 'keeps a fixed band', color: COLORS[0]!, dash: [7, 3] },
  sensed: { name: 'is sensed', color: COLORS[2]!, dash: [2, 3] },
  inner: { name: 'information', color: MUTED, dash: [1, 0] },
};

export interface Arrow {
  from: Box;
  to: Box;
  kind: keyof typeof KINDS;
  bothWays?: boolean;
  /** To one side, where two arrows join the same boxes. */
  shift?: number;
}

export interface Diagram {
  width: number;
  height: number;
  boxes: Box[];
  arrows: Arrow[];
  /** Dashed outlines, with their words at the bottom. */
  groups?: Box[];
  notes?: (Point & { text: string })[];
}

export function box(x: number, y: number, width: number, ...lines: string[]): Box {
  return { x, y, width, height: LINE_PX * lines.length + 16, lines };
}

/** Where the line from a point in a box towards another leaves the box, with room for an arrow's head. */
function exitOf({ x, y, width, height }: Box, from: Point, to: Point): Point {
  const across = (x + (Math.sign(to.x - from.x) * width) / 2 - from.x) / (to.x - from.x);
  const down = (y + (Math.sign(to.y - from.y) * height) / 2 - from.y) / (to.y - from.y);
  return between(from, to, Math.min(...[across, down].filter(Number.isFinite)) + (HEAD_PX + 2) / distance(from, to));
}

function endsOf({ from, to, shift = 0 }: Arrow): [Point, Point] {
  const scale = shift / distance(from, to);
  const moved = ({ x, y }: Point): Point => ({ x: x + scale * (to.y - from.y), y: y - scale * (to.x - from.x) });
  const [start, end] = [moved(from), moved(to)];
  return [exitOf(from, start, end), exitOf(to, end, start)];
}

function cornersOf({ x, y, width, height }: Box): object {
  return { x: x - width / 2, y: y - height / 2, x2: x + width / 2, y2: y + height / 2 };
}

export function diagramSpec({ width, height, boxes, arrows, groups = [], notes = [] }: Diagram): TopLevelSpec {
  const along = (field: string, domain: number[]): object => ({
    field,
    type: 'quantitative',
    scale: { domain, nice: false },
    axis: null,
  });
  const layer = layersOn({ x: along('x', [0, width]), y: along('y', [height, 0]) });
  const far = { x2: { field: 'x2' }, y2: { field: 'y2' } };
  const kinds = [...new Set(arrows.map(({ kind }) => KINDS[kind]))];
  const legend = { title: null, symbolType: 'stroke', symbolSize: 400, symbolStrokeWidth: 2, labelLimit: 0 };
  const byKind = (range: unknown[]): object => ({
    field: 'link',
    type: 'nominal',
    scale: { domain: kinds.map(({ name }) => name), range },
    legend,
  });

  const shafts = arrows.map((arrow) => {
    const [start, end] = endsOf(arrow);
    return { link: KINDS[arrow.kind].name, ...start, x2: end.x, y2: end.y };
  });
  const heads = arrows.flatMap((arrow) => {
    const [start, end] = endsOf(arrow);
    const [angle, color] = [degrees(Math.atan2(end.x - start.x, start.y - end.y)), KINDS[arrow.kind].color];
    return [{ ...end, angle, color }, ...(arrow.bothWays ? [{ ...start, angle: angle + 180, color }] : [])];
  });
  const words = boxes.flatMap(({ x, y, lines }) =>
    lines.map((text, row) => ({ x, y: y + LINE_PX * (row - (lines.length - 1) / 2), text })),
  );
  const asides = [
    ...notes,
    ...groups.map(({ x, y, height, lines }) => ({ x, y: y + height / 2 - 12, text: lines.join(' ') })),
  ];
  const text = { text: { field: 'text' } };
  const outline = { type: 'rect', filled: false, cornerRadius: 5, strokeWidth: 1.2 };
  return {
    width,
    height,
    layer: [
      layer(groups.map(cornersOf), { ...outline, stroke: MUTED, strokeDash: [4, 3] }, far),
      layer(boxes.map(cornersOf), { ...outline, stroke: INK }, far),
      layer(
        shafts,
        { type: 'rule', strokeWidth: 1.8 },
        { ...far, color: byKind(kinds.map(({ color }) => color)), strokeDash: byKind(kinds.map(({ dash }) => dash)) },
      ),
      layer(
        heads,
        { type: 'point', shape: 'triangle', size: 4 * HEAD_PX ** 2, opacity: 1, strokeWidth: 0 },
        {
          angle: { field: 'angle', type: 'quantitative', scale: null },
          fill: { field: 'color', type: 'nominal', scale: null },
        },
      ),
      layer(words, { type: 'text', fontSize: 12.5, color: INK }, text),
      layer(asides, { type: 'text', fontSize: 12, fontStyle: 'italic', color: MUTED }, text),
    ],
  } as TopLevelSpec;
}
