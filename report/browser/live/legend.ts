import type { View } from 'vega';
import { all, element } from '../dom.js';
import { sceneOf, type SceneItem } from './vega.js';

const PADDING = 3;

/** Lays a button over each entry of the legends, so that the keyboard and a screen reader reach it too. */
export function addLegendToggles(box: HTMLElement, view: View, legendScales: ReadonlyMap<string, string[]>): void {
  for (const old of all('.legend-toggle', box)) old.remove();
  const toggles = [...legendScales].flatMap(([name, scales]) =>
    all<SVGElement>(`.role-legend-entry .${name} > text`, box).map((label) => {
      const keys = scales.map((scale) => `${scale}:${String(sceneOf<SceneItem>(label).datum.value)}`);
      const button = element('button', {
        type: 'button',
        class: 'legend-toggle',
        'aria-pressed': 'true',
        'aria-label': `Show ${label.textContent}`,
      });
      return { keys, button, entry: label.parentElement!.parentElement! };
    }),
  );
  const place = (): void => {
    const frame = box.getBoundingClientRect();
    for (const { button, entry } of toggles) {
      const { left, top, width, height } = entry.getBoundingClientRect();
      button.style.cssText = `left: ${left - frame.left - PADDING}px; top: ${top - frame.top - PADDING}px;
        width: ${width + 2 * PADDING}px; height: ${height + 2 * PADDING}px`;
    }
  };
  for (const { button } of toggles) {
    button.addEventListener('click', () => {
      button.ariaPressed = String(button.ariaPressed === 'false');
      const hidden = toggles.filter((toggle) => toggle.button.ariaPressed === 'false').flatMap(({ keys }) => keys);
      void view.signal('hidden', hidden).runAsync();
    });
    box.append(button);
  }
  place();
  const observer = new ResizeObserver(place);
  for (const resized of [box, box.querySelector('.plot svg')!]) observer.observe(resized);
}
