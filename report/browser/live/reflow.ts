// On a narrow screen a chart is laid out again, in one column, where shrinking would make it unreadable.
import type { Legend } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import { hasMarksToScale, panelsOf, type ChartPanel, type SpecNode } from '../../charts/layers.js';
import { textWidth } from '../../charts/text-width.js';

const AXIS_ROOM = 62;
const LEAST_WIDTH = 110;
const LEGEND_ENTRY_ROOM = 38;

function stack(node: SpecNode): void {
  node.concat ??= node.hconcat;
  delete node.hconcat;
  if (node.concat) node.columns = 1;
  (node.concat ?? node.vconcat)?.forEach(stack);
}

/** A map or a plan, which must keep its shape. */
function isToScale({ node, layers }: ChartPanel): boolean {
  return layers.some(({ mark, encoding: { x, y } }) => {
    const [across, up] = [x, y].map(
      (channel) => Number(channel?.scale?.domain?.[1]) - Number(channel?.scale?.domain?.[0]),
    );
    return mark === 'image' || x?.axis === null || Math.abs((across! / up!) * (node.height! / node.width!) - 1) < 0.02;
  });
}

/** For the names down the side of a bar chart, and the values at its bars' ends. */
function labelRoom({ layers }: ChartPanel): number {
  const widest = (channel: 'y' | 'text'): number =>
    Math.max(
      0,
      ...layers
        .flatMap(({ rows, encoding }) => rows.map((row) => row[encoding[channel]?.field ?? '']))
        .map((label) => (typeof label === 'string' ? textWidth({ fontSize: 12 }, label) : 0)),
    );
  return layers.some(({ mark }) => mark === 'bar') ? widest('y') + widest('text') : 0;
}

function wrapped(text: string, width: number): string[] {
  return text.split(' ').reduce<string[]>((lines, word) => {
    const longer = `${lines.at(-1)} ${word}`;
    return lines.length > 0 && textWidth({ fontSize: 14 }, longer) < width ? lines.with(-1, longer) : [...lines, word];
  }, []);
}

/** Changes the spec in place. */
export function reflow(spec: TopLevelSpec, width: number): void {
  const root = spec as SpecNode;
  stack(root);
  for (const panel of panelsOf(spec)) {
    const { node } = panel;
    if (typeof node.width !== 'number') continue;
    const axes = new Set(panel.layers.map(({ encoding: { y } }) => y?.axis?.title).filter(Boolean));
    const room = Math.max(LEAST_WIDTH, width - 12 - AXIS_ROOM * axes.size - labelRoom(panel));
    if (isToScale(panel)) node.height = Math.round((node.height! * room) / node.width);
    for (const {
      node: { mark },
    } of hasMarksToScale(spec) ? panel.layers : []) {
      if (typeof mark === 'object' && mark.size) mark.size *= (room / node.width) ** 2;
    }
    node.width = room;
    if (typeof node.title === 'string') node.title = wrapped(node.title, room);
  }
  if (typeof root.title === 'object' && 'text' in root.title)
    Object.assign(root.title, { text: wrapped(root.title.text, width) });
}

export function reflowLegend(legend: Legend, labels: readonly unknown[], width: number): void {
  const widest = Math.max(...labels.map((label) => textWidth({ fontSize: 12 }, label)));
  const columns =
    labels.length > 0 ? Math.max(1, Math.floor((width - AXIS_ROOM / 2) / (widest + LEGEND_ENTRY_ROOM))) : 2;
  Object.assign(legend, {
    orient: 'top',
    direction: 'horizontal',
    titleOrient: 'top',
    columns,
    gradientLength: width / 2,
  });
}
