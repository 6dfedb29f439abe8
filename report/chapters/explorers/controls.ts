import { shownValue, type Slider } from '../../explorers/explorer.js';
import { markup, type Html } from '../../kit/html.js';

/** Its value is an index into the stops. */
export function slider(name: string, control: Slider): Html {
  const { label, stops, initial } = control;
  return markup`<label>${label} <b aria-hidden="true">${shownValue(control, initial)}</b><input type="range" name="${name}"
    min="0" max="${stops.length - 1}" value="${stops.indexOf(initial)}"></label>`;
}

export function select(name: string, label: string, options: readonly [value: string | number, text: string][]): Html {
  const items = options.map(([value, text]) => markup`<option value="${value}">${text}</option>`);
  return markup`<label>${label}<select name="${name}">${items}</select></label>`;
}

/** The controls are disabled until the page's script takes them up. */
export function explorerBox(controls: readonly Html[], title: string, svg: Html, below: Html): Html {
  return markup`<div class="explorer"><noscript><p>The controls need JavaScript.</p></noscript>
    <fieldset class="controls" aria-label="${title}" disabled>${controls}</fieldset>
    <div class="chart"><div class="plot" role="img" aria-label="${title}">${svg}</div></div>${below}</div>`;
}
