import { element } from '../dom.js';

const GAP = 14;

/** A heading, or a name and its value. */
export type Fact = [heading: string] | [name: string, value: string];

/** What is at a place in the window. */
export interface Finding {
  x: number;
  y: number;
  facts: Fact[];
}

const tooltip = document.body.appendChild(element('div', { id: 'tooltip', role: 'status', hidden: '' }));
const ring = document.body.appendChild(element('div', { id: 'tooltip-ring', hidden: '' }));

/** With nothing found, hides it. */
export function showTooltip(finding?: Finding): void {
  tooltip.hidden = ring.hidden = !finding;
  if (!finding) return;
  const { x, y, facts } = finding;
  tooltip.replaceChildren(
    ...facts.map(([name, value]) =>
      value === undefined
        ? element('div', {}, element('strong', {}, name))
        : element('div', {}, element('span', {}, `${name}: `), value),
    ),
  );
  const beside = (at: number, size: number, room: number): number =>
    at + GAP + size < room ? at + GAP : Math.max(0, at - GAP - size);
  const place = ({ style }: HTMLElement, left: number, top: number): unknown =>
    Object.assign(style, { left: `${left + scrollX}px`, top: `${top + scrollY}px` });
  place(ring, x, y);
  place(
    tooltip,
    beside(x, tooltip.offsetWidth, document.documentElement.clientWidth),
    beside(y, tooltip.offsetHeight, innerHeight),
  );
}
