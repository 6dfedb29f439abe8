import type { Section } from '../kit/section.js';

/** A figure's chart as it was drawn. Text within it is escaped, so the first end tag is its own. */
export function svgIn({ html }: Section, figureId: string): string {
  const start = html.indexOf('<svg', html.indexOf(`<figure id="${figureId}"`));
  return html.slice(start, html.indexOf('</svg>', start) + '</svg>'.length);
}
