// Lays a chart over its earlier self, which shows as a grey band wherever the two part.
import type { Channel, SpecNode as View } from '../charts/layers.js';

const GHOST = '#aab2bb';
/** Any other mark, such as a map's image or a bar, would hide what lies under it. */
export const OPEN_MARKS = [
  'line',
  'point',
  'circle',
  'square',
  'rule',
  'tick',
  'text',
  'area',
  'errorbar',
  'errorband',
];
const CONCATS = ['concat', 'hconcat', 'vconcat'] as const;
const PLACEMENT = ['x', 'y', 'x2', 'y2', 'xOffset', 'yOffset', 'order'];
const GROUPING = ['color', 'stroke', 'fill', 'shape', 'strokeDash', 'detail'];

function markOf({ mark }: View): string {
  return typeof mark === 'object' ? mark.type : String(mark);
}

/** The single marks of a panel, each with what it inherits. */
function unitsOf(view: View, outer: View = {}): View[] {
  const own = {
    data: view.data ?? outer.data,
    transform: [...(view.data ? [] : (outer.transform ?? [])), ...(view.transform ?? [])],
    encoding: { ...outer.encoding, ...view.encoding },
  };
  return view.layer ? view.layer.flatMap((layer) => unitsOf(layer, own)) : [{ ...own, mark: view.mark }];
}

/** The layers that share the panel's main axes. */
function mainPlot(view: View): View {
  return view.layer?.[0]?.layer && view.resolve ? view.layer[0] : view;
}

export function positionIn(units: readonly View[], axis: string): Channel | undefined {
  const channels = units.map(({ encoding }) => encoding?.[axis]);
  return channels.find((channel) => channel?.scale) ?? channels.find((channel) => channel?.field);
}

function rangeOf(channel: Channel | undefined): [number, number] | undefined {
  const domain = channel?.scale?.domain;
  return Array.isArray(domain) && domain.length === 2 && domain.every(Number.isFinite)
    ? (domain as [number, number])
    : undefined;
}

/** The axis of both versions: the later one, widened if need be to hold the earlier. */
export function commonPosition(before: Channel | undefined, after: Channel | undefined): Channel | undefined {
  const [old, fresh] = [rangeOf(before), rangeOf(after)];
  if (!old || !fresh || fresh[0] > fresh[1]) return after;
  const domain = [Math.min(old[0], fresh[0]), Math.max(old[1], fresh[1])];
  // The ticks of a logarithmic axis are spelled out, and the wider version has more of them.
  const isOldWider = old[1] / old[0] > fresh[1] / fresh[0] && after!.scale!.type === 'log';
  return { ...after, scale: { ...after!.scale, domain }, axis: (isOldWider ? before : after)!.axis };
}

export function onAxes(unit: View, axes: Record<string, Channel | undefined>): View {
  const placed = Object.entries(axes).flatMap(([name, common]) => {
    const own = unit.encoding?.[name];
    return own?.field && common ? [[name, { ...own, scale: common.scale, axis: common.axis }] as const] : [];
  });
  return { ...unit, encoding: { ...unit.encoding, ...Object.fromEntries(placed) } };
}

function ghostOf(unit: View): View[] {
  const { encoding = {} } = unit;
  const type = markOf(unit);
  if (type === 'text') return [];
  const fields = GROUPING.flatMap((name) => [encoding[name]].flat()).flatMap((channel) => channel?.field ?? []);
  const detail = [...new Set(fields)].map((field) => ({ field, type: 'nominal' }));
  const placement = Object.fromEntries(
    PLACEMENT.filter((name) => encoding[name]).map((name) => [name, encoding[name]]),
  );
  const style = {
    line: { strokeWidth: 5.5, strokeJoin: 'round', strokeCap: 'round' },
    point: { filled: true, size: 60 },
    area: { opacity: 0.3 },
  }[type];
  const { interpolate } = unit.mark as { interpolate?: string };
  const mark = { type, ...(interpolate && { interpolate }), clip: true, color: GHOST, opacity: 0.6, ...style };
  return [{ ...unit, mark, encoding: { ...placement, ...(detail.length > 0 && { detail: detail as Channel }) } }];
}

function titleOf({ title: before }: View, { title: after }: View): View['title'] {
  if (typeof before !== 'string' || typeof after !== 'string' || before === after) return after;
  return { text: after, subtitle: `before: ${before}` };
}

function overlayPanel(before: View, after: View): View | undefined {
  const plot = mainPlot(after);
  const [old, fresh] = [unitsOf(mainPlot(before)), unitsOf(plot)];
  const isOpen = (unit: View): boolean =>
    OPEN_MARKS.includes(markOf(unit)) && !['row', 'column', 'facet'].some((name) => unit.encoding?.[name]);
  if (![...old, ...fresh].every(isOpen) || plot.resolve) return undefined;

  const axes: Record<string, Channel | undefined> = {};
  for (const name of ['x', 'y']) {
    const [from, to] = [positionIn(old, name), positionIn(fresh, name)];
    const meaning = (channel?: Channel): string =>
      JSON.stringify([channel?.type, channel?.scale?.type, channel?.axis?.title]);
    if (meaning(from) !== meaning(to)) return undefined;
    axes[name] = commonPosition(from, to);
  }
  // A second axis in another unit is left out, as its range would no longer be that of the first.
  const layer = [...old.flatMap(ghostOf), ...fresh].map((unit) => onAxes(unit, axes));
  return { width: after.width, height: after.height, title: titleOf(before, after), layer };
}

/** Gives undefined where one cannot be read over the other: for a map, or where the panels or axes differ. */
export function overlay(before: View, after: View): View | undefined {
  // Data that is named, or transformed for all panels, could not be kept apart for the two versions.
  if (before.datasets ?? after.datasets) return undefined;
  const kind = CONCATS.find((name) => after[name]);
  if (!kind) return overlayPanel(before, after);
  if (before.transform ?? after.transform) return undefined;
  const inheriting = ({ data, [kind]: panels }: View): View[] => (panels ?? []).map((panel) => ({ data, ...panel }));
  const [old, fresh] = [inheriting(before), inheriting(after)];
  if (old.length !== fresh.length) return undefined;
  const panels = fresh.map((panel, index) => overlay(old[index]!, panel));
  return panels.includes(undefined) ? undefined : { ...after, [kind]: panels };
}
