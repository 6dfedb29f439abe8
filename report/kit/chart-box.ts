import { markup, type Html } from './html.js';

/** Holds a chart's SVG. It states the size, so that the browser need not lay out a chart that is off the screen. */
export function chartBox(svg: Html, label: string, descriptionId?: string): Html {
  const [, width, height] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg.markup)!;
  return markup`<div class="chart"><div class="plot" style="--width: ${width}px; --height: ${height}px" role="img" aria-label="${label}"${
    descriptionId && markup` aria-describedby="${descriptionId}"`
  }>${svg}</div></div>`;
}
