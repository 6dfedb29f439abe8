// Draws a chart's versions on the same axes. Colour tells the scenario, so dashes and shapes take over the series.
import type { TopLevelSpec } from 'vega-lite';
import { hasMarksToScale, labelOf, panelsOf, seriesChannels } from '../../charts/layers.js';
import type { Channel, ChartPanel, Datum, Layer, SpecNode } from '../../charts/layers.js';
import { COLORS, INK, SHAPES } from '../../charts/theme.js';
import { commonPosition, onAxes, OPEN_MARKS, positionIn } from '../../diff/overlay.js';
import { BASE, PAGE_WIDTH, pairedPanels, type Version } from './versions.js';

/** One for each colour but black, which is too like the base's grey. */
export const MAX_OVERLAID = COLORS.length - 1;
const AXIS_WIDTH = 60;
const BASE_COLOR = '#a3acb6';
const DASHES = [
  [1, 0],
  [7, 3],
  [1.5, 2.5],
  [9, 3, 2, 3],
  [3.5, 3.5],
  [14, 4],
  [9, 3, 2, 3, 2, 3],
  [1.5, 6],
];
const POINTS = ['point', 'circle', 'square'];
const PLACEMENT = ['x', 'y', 'x2', 'y2', 'xOffset', 'yOffset', 'order', 'detail', 'text'];

/** One panel, as each scenario draws it. */
type Stack = { scenario: string; panel: ChartPanel }[];

const drawnIn = ({ layers }: ChartPanel): Layer[] => layers.filter(({ rows }) => rows.length > 0);

/** Whether `panelsOf` gives all that the layers need: their data lie in the spec, and no outer view reshapes them. */
function isPlain(node: SpecNode): boolean {
  const children = node.layer ?? node.concat ?? node.hconcat ?? node.vconcat;
  if (node.data && !node.data.values) return false;
  return node.mark ? true : !node.transform && children !== undefined && children.every(isPlain);
}

function isOpen({ node, mark, encoding }: Layer): boolean {
  // A filled line is a shape in a sketch, such as a building.
  if (mark === 'line' && typeof node.mark === 'object' && 'fill' in node.mark) return false;
  const hasOtherScale = ['color', 'fill', 'size'].some((name) => encoding[name]?.type === 'quantitative');
  return OPEN_MARKS.includes(mark) && !hasOtherScale && !['row', 'column', 'facet'].some((name) => encoding[name]);
}

/** An axis that holds every version, or `false` if they do not all measure the same. */
function commonAxis(stack: Stack, name: string): Channel | undefined | false {
  const layers = stack.flatMap(({ panel }) => drawnIn(panel));
  const channels = stack.flatMap(({ panel }) => positionIn(drawnIn(panel), name) ?? []);
  const titles = new Set(layers.flatMap(({ encoding }) => encoding[name]?.axis?.title ?? []));
  if (titles.size > 1 || new Set(channels.map(({ type, scale }) => `${type} ${scale?.type}`)).size > 1) return false;
  const [first] = channels;
  if (!first || first.type === 'quantitative') return channels.reduce<Channel | undefined>(commonPosition, undefined);
  const domain = [...new Set(channels.flatMap(({ scale }) => scale?.domain ?? []))];
  return domain.length > 0 ? { ...first, scale: { ...first.scale, domain } } : first;
}

/** Each row's series, in the words of all the legends that told it apart. */
function seriesOf(layer: Layer): string[] {
  const channels = seriesChannels(layer).filter(
    ({ field }, index, all) => all.findIndex((other) => other.field === field) === index,
  );
  const words = (row: Datum, { legend, title, field }: Channel): string =>
    [legend?.title ?? title ?? [], row[field!]].flat().join(' ').trim();
  return layer.rows.map((row) => channels.map((channel) => words(row, channel)).join(', '));
}

function layerSpec(layer: Layer, scenario: string, styles: Record<string, object>): SpecNode {
  const { node, mark: type, encoding } = layer;
  const series = seriesOf(layer);
  const isPoint = POINTS.includes(type);
  const own = typeof node.mark === 'object' ? node.mark : { type };
  const style = !series[0]
    ? undefined
    : type === 'line'
      ? 'strokeDash'
      : isPoint && !('shape' in own)
        ? 'shape'
        : 'detail';
  // The base is broader, so that it still shows where a scenario lies on it.
  const emphasis = scenario === BASE && (type === 'line' ? { strokeWidth: 3.6 } : isPoint && { strokeWidth: 2.6 });
  const placement = Object.entries(encoding).filter(([name]) => PLACEMENT.includes(name));
  return {
    description: node.description,
    data: {
      values: layer.rows.map((row, index) => ({
        scenario,
        ...row,
        ...(style && { [style === 'shape' ? 'marker' : 'curve']: series[index] }),
      })),
    },
    transform: node.transform,
    mark: {
      ...own,
      ...(isPoint && type !== 'point' && { type: 'point', filled: true }),
      ...(type === 'area' && { opacity: 0.25 }),
      ...emphasis,
    },
    encoding: {
      ...Object.fromEntries(placement),
      ...(type !== 'text' && { color: styles.color }),
      ...(style && { [style]: styles[style] }),
    },
  };
}

function stylesOf(
  scenarios: readonly string[],
  colors: readonly string[],
  stacks: readonly Stack[],
): Record<string, object> {
  const domain = [...new Set(stacks.flat().flatMap(({ panel }) => drawnIn(panel).flatMap(seriesOf)))].filter(Boolean);
  const legend = {
    title: null,
    orient: 'bottom',
    columns: 4,
    symbolStrokeColor: INK,
    symbolStrokeWidth: 1.3,
    symbolOpacity: 1,
  };
  const bySeries = (field: string, range: readonly unknown[], values: string[], symbol?: object): object => ({
    field,
    type: 'nominal',
    scale: { domain, range: domain.map((_, index) => range[index % range.length]) },
    legend: values.length > 0 ? { ...legend, values, ...symbol } : null,
  });
  const lines = stacks.flat().flatMap(({ panel }) => drawnIn(panel).filter(({ mark }) => mark === 'line'));
  const lined = new Set(lines.flatMap(seriesOf));
  const unlined = domain.filter((name) => !lined.has(name));
  return {
    color: {
      field: 'scenario',
      type: 'nominal',
      scale: { domain: scenarios, range: colors },
      legend: {
        title: 'Scenario',
        columns: 4,
        symbolType: 'stroke',
        symbolStrokeWidth: 4,
        symbolSize: 300,
        symbolOpacity: 1,
      },
    },
    strokeDash: bySeries(
      'curve',
      DASHES,
      domain.filter((name) => lined.has(name)),
      { symbolType: 'stroke', symbolSize: 900 },
    ),
    // Most markers lie on a line, which the legend names.
    shape: bySeries('marker', SHAPES, unlined),
    detail: { field: 'curve', type: 'nominal' },
  };
}

function titleOf([first, ...rest]: Stack): object | undefined {
  const others = rest.filter(({ panel }) => panel.title !== first!.panel.title);
  if (others.length === 0 && first!.scenario === BASE)
    return first!.panel.title ? { text: first!.panel.title } : undefined;
  return { text: [first!, ...others].map(({ scenario, panel }) => `${scenario}: ${panel.title}`) };
}

function stacksOf(base: Version, versions: readonly Version[]): Stack[] {
  const panels = panelsOf(base.spec);
  const stacks: Stack[] = panels.map((panel) => [{ scenario: BASE, panel }]);
  for (const version of versions) {
    for (const { panel, place } of pairedPanels(panels, version)) {
      const twin =
        place ?? stacks.findIndex(([first], at) => at >= panels.length && first!.panel.title === panel.title);
      (stacks[twin] ?? stacks[stacks.push([]) - 1]!).push({ scenario: version.scenario, panel });
    }
  }
  return stacks;
}

/** A scenario has the colour of its place in `order`. Undefined where one version would hide another, or the axes differ. */
export function overlaid(
  base: Version,
  versions: readonly Version[],
  order: readonly string[],
): TopLevelSpec | undefined {
  if (![base, ...versions].every(({ spec }) => isPlain(spec as SpecNode) && !hasMarksToScale(spec))) return undefined;
  const stacks = stacksOf(base, versions);
  if (!stacks.flat().every(({ panel }) => drawnIn(panel).every(isOpen))) return undefined;
  const names = versions.map(({ scenario }) => scenario);
  const colors = names.map((name, index) => COLORS[order.length > MAX_OVERLAID ? index : order.indexOf(name)]!);
  const styles = stylesOf([BASE, ...names], [BASE_COLOR, ...colors], stacks);

  const panels = [];
  for (const stack of stacks) {
    const [x, y] = [commonAxis(stack, 'x'), commonAxis(stack, 'y')];
    // With no axes it is a drawing, whose colours tell its parts apart.
    if (x === false || y === false || (x?.axis === null && y?.axis === null) || !labelOf(x ?? y)) return undefined;
    // Labels would pile up, so only the first version's are kept.
    const layer = stack.flatMap(({ scenario, panel }, index) =>
      drawnIn(panel)
        .filter(({ mark }) => index === 0 || mark !== 'text')
        .map((item) => onAxes(layerSpec(item, scenario, styles), { x, y })),
    );
    const { width, height } = stack[0]!.panel.node;
    panels.push({ title: titleOf(stack), width, height, layer });
  }
  return {
    columns: Math.max(1, Math.floor(PAGE_WIDTH / ((panels[0]!.width ?? PAGE_WIDTH) + AXIS_WIDTH))),
    concat: panels,
    resolve: { scale: { color: 'shared', shape: 'shared', strokeDash: 'shared' } },
  } as TopLevelSpec;
}
