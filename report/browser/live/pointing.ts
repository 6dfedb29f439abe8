// Shows a chart's tooltip by pointer and by keyboard.
import type { Probe, Target } from './probe.js';
import { showTooltip } from './tooltip.js';

/** On a map, how far an arrow key moves, in screen pixels. */
const STRIDE = 10;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Left and right step along a series; up and down go to the start of another. */
function stepAmong(targets: readonly Target[], index: number, [across, down]: [number, number]): number {
  const wrap = (value: number, count: number): number => (value + count) % count;
  if (index < 0 || index >= targets.length) return 0;
  if (across !== 0) return wrap(index + across, targets.length);
  const startsSeries = (target: Target, at: number): boolean =>
    target.drawn.mark !== targets[at - 1]?.drawn.mark || target.x < targets[at - 1]!.x;
  const starts = targets.flatMap((target, at) => (startsSeries(target, at) ? at : []));
  return starts[wrap(starts.findLastIndex((start) => start <= index) + down, starts.length)]!;
}

export function addPointing(box: HTMLElement, probeOf: () => Probe | undefined): void {
  const plot = box.querySelector<HTMLElement>('.plot')!;
  const onPointer = ({ clientX, clientY }: PointerEvent): void => showTooltip(probeOf()?.findAt(clientX, clientY));
  plot.addEventListener('pointermove', onPointer);
  plot.addEventListener('pointerdown', onPointer);
  // A finger leaves as soon as it lifts; its tooltip stays until the chart loses the focus.
  plot.addEventListener('pointerleave', ({ pointerType }) => pointerType !== 'touch' && showTooltip());
  box.addEventListener('blur', () => showTooltip());

  let index = -1;
  const offset = { x: 0, y: 0 };
  box.addEventListener('keydown', (event) => {
    const [probe, arrow] = [probeOf(), ARROWS[event.key]];
    if (!probe || !arrow || event.target !== box) return showTooltip();
    event.preventDefault();
    if (probe.hasRaster) {
      const { left, top, width, height } = plot.querySelector('svg')!.getBoundingClientRect();
      const within = (value: number, size: number): number => Math.max(-size / 2, Math.min(size / 2, value));
      [offset.x, offset.y] = [
        within(offset.x + STRIDE * arrow[0], width),
        within(offset.y + STRIDE * arrow[1], height),
      ];
      const [x, y] = [left + width / 2 + offset.x, top + height / 2 + offset.y];
      return showTooltip(probe.findAt(x, y) ?? { x, y, facts: [['Nothing here']] });
    }
    const targets = probe.targets();
    index = stepAmong(targets, index, arrow);
    showTooltip(targets[index] && probe.describe(targets[index]!));
  });
}
