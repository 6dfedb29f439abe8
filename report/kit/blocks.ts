// All that a chapter with figures is made of. A stage that draws none imports the parts, and so does not load Vega.
import { markup, type Content, type Html } from './html.js';

export { agreementNote, type CurveResults } from './agreement.js';
export { finding, ifThesis, inThesis } from './edition.js';
export { figure, type DataOrigin } from './figure.js';
export * from './format.js';
export { markup, type Content, type Html } from './html.js';
export { equation, tex, typeset } from './math.js';
export { insertColumns, section, sectionColumns, type Section } from './section.js';
export { grid, parameterTable, printedColumn, table } from './table.js';

/**
 * Figures and tables keep the thesis's numbers. Ours take letters, as in 1.A, and one that a longer config adds
 * beside a figure of the thesis takes its number and a suffix, as in 1.3b.
 */
export function siblingNumber(number: string, index: number): string {
  return index === 0 ? number : number + String.fromCharCode(97 + index);
}

/** What most readers will skip. */
export function folded(summary: string, ...content: Content[]): Html {
  return markup`<details><summary>${summary}</summary>${content}</details>`;
}
