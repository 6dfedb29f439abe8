// Finds what a live chart shows at a place on the screen.
import type { TopLevelSpec } from 'vega-lite';
import { num } from '../../../stages/shared/numbers.js';
import { cellsIn, type Cells } from '../../charts/cells.js';
import { labelOf, seriesChannel, type ChartPanel, type Datum, type Layer } from '../../charts/layers.js';
import { all } from '../dom.js';
import type { CompiledChart } from './compile.js';
import type { Fact, Finding } from './tooltip.js';
import { sceneOf, type SceneItem, type SceneMark } from './vega.js';

/** In screen pixels. On a map the cells between the points have something to say too. */
const REACH = { chart: 28, map: 5 };
/** A marker wins over the line through it. */
const LINE_HANDICAP = 8;
const BOXES = ['bar', 'rect'];
const SILENT_MARKS = ['image', 'text', 'rule'];

/** From a place on a raster, in the chart's units. */
export type CellFacts = (x: number, y: number) => Fact[];

interface Drawn {
  panel: ChartPanel;
  layer: Layer;
  mark: SceneMark;
  toScreen: DOMMatrix;
}

export interface Target {
  x: number;
  y: number;
  drawn: Drawn;
  item: SceneItem;
}

const word = (value: unknown): string => (typeof value === 'number' ? num(value, 5) : String(value));

function factsOf(layer: Layer, datum: Datum): Fact[] {
  const series = seriesChannel(layer);
  const facts: Fact[] = [];
  if (datum.name) facts.push([word(datum.name)]);
  if (series)
    facts.push(series.legend?.title ? [labelOf(series), word(datum[series.field!])] : [word(datum[series.field!])]);
  for (const channel of ['x', 'y', 'color', 'fill', 'size'].map((name) => layer.encoding[name])) {
    const isShown = channel?.field && channel !== series && channel.axis !== null;
    if (isShown) facts.push([labelOf(channel), word(datum[channel.field!])]);
  }
  if (layer.node.description === 'upper bound') facts.push(['Only this upper bound is known.']);
  if (Number(datum.low) < Number(datum.high))
    facts.push(['95 % interval', `${word(datum.low)} to ${word(datum.high)}`]);
  return facts;
}

export class Probe {
  readonly hasRaster: boolean;
  readonly #cells = new Map<ChartPanel, Cells | undefined>();

  constructor(
    private readonly plot: HTMLElement,
    private readonly spec: TopLevelSpec,
    private readonly layers: CompiledChart['layers'],
    private readonly cellFacts?: CellFacts,
  ) {
    this.hasRaster = [...layers.values()].some(({ layer }) => layer.mark === 'image');
  }

  /** The place as shares of the panel that holds it, with that panel's size on the screen. */
  panelAt(x: number, y: number): DOMRect | undefined {
    for (const { mark, toScreen } of this.#drawn()) {
      const [width, height] = [mark.group.width * toScreen.a, mark.group.height * toScreen.d];
      const share = new DOMRect((x - toScreen.e) / width, (y - toScreen.f) / height, width, height);
      if (share.x >= 0 && share.x <= 1 && share.y >= 0 && share.y <= 1) return share;
    }
    return undefined;
  }

  /** Every point and bar in view, series by series. */
  targets(): Target[] {
    return this.#drawn()
      .filter(({ layer }) => !layer.isDecoration && !SILENT_MARKS.includes(layer.mark))
      .flatMap((drawn) =>
        drawn.mark.items.flatMap((item) => {
          const [x, y] = BOXES.includes(drawn.layer.mark)
            ? [item.x + item.width! / 2, item.y + item.height! / 2]
            : [item.x, item.y];
          const { width, height } = drawn.mark.group;
          if (item.opacity === 0 || !(x > -1 && x < width + 1 && y > -1 && y < height + 1)) return [];
          const onScreen = drawn.toScreen.transformPoint({ x, y });
          return { x: onScreen.x, y: onScreen.y, drawn, item };
        }),
      );
  }

  describe({ x, y, drawn, item }: Target): Finding | undefined {
    const facts = [...factsOf(drawn.layer, item.datum), ...(this.#cellAt(x, y)?.facts ?? [])];
    return facts.length > 0 ? { x, y, facts } : undefined;
  }

  findAt(x: number, y: number): Finding | undefined {
    let [nearest, least]: [Target | undefined, number] = [undefined, this.hasRaster ? REACH.map : REACH.chart];
    for (const target of this.targets()) {
      const { layer, toScreen } = target.drawn;
      const isBox = BOXES.includes(layer.mark);
      const [halfWidth, halfHeight] = isBox ? [target.item.width! / 2, target.item.height! / 2] : [0, 0];
      const distance =
        Math.hypot(
          Math.max(0, Math.abs(x - target.x) - halfWidth * toScreen.a),
          Math.max(0, Math.abs(y - target.y) - halfHeight * toScreen.d),
        ) + (layer.mark === 'line' || layer.mark === 'area' ? LINE_HANDICAP : 0);
      if (distance < least) [nearest, least] = [target, distance];
    }
    return nearest ? this.describe(nearest) : this.#cellAt(x, y);
  }

  #drawn(): Drawn[] {
    return all<SVGGElement>('g.role-mark', this.plot).flatMap((group) => {
      const mark = sceneOf<SceneMark>(group);
      const named = this.layers.get(mark.name);
      const { a, b, c, d, e, f } = group.getScreenCTM()!;
      return named ? { ...named, mark, toScreen: new DOMMatrix([a, b, c, d, e, f]) } : [];
    });
  }

  #cellAt(x: number, y: number): Finding | undefined {
    for (const { panel, mark, toScreen } of this.#drawn().filter(({ layer }) => layer.mark === 'image')) {
      const local = toScreen.inverse().transformPoint({ x, y });
      if (!this.#cells.has(panel)) this.#cells.set(panel, cellsIn(this.spec, panel));
      const cells = this.#cells.get(panel);
      if (!cells || local.x < 0 || local.x >= mark.group.width || local.y <= 0 || local.y > mark.group.height) continue;
      const { x1, x2, y1, y2 } = mark.items[0]!.bounds;
      const column = Math.floor((cells.columns * (local.x - x1)) / (x2 - x1));
      const row = Math.floor((cells.rows * (y2 - local.y)) / (y2 - y1));
      const value =
        column >= 0 && column < cells.columns && row >= 0 && row < cells.rows ? cells.valueAt(column, row) : null;
      if (value === null) return undefined;
      const [across, up] = cells.centreOf(column, row);
      const { encoding } = cells.layer;
      const place = factsOf(cells.layer, { [encoding.x!.field!]: across, [encoding.y!.field!]: up });
      return { x, y, facts: this.cellFacts?.(across, up) ?? [[cells.title, word(value)], ...place] };
    }
    return undefined;
  }
}
