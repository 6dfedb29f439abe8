import { column } from '../../pipeline/index.js';
import { releasedAsText } from '../../stages/shared/released.js';
import type { Drawing } from './figure.js';
import { drawingsOf, toMarkup, type Content } from './html.js';

/** A chapter stage gives one row for its opening and one for each section. */
export const sectionColumns = {
  id: column.text(),
  title: column.text(),
  html: column.text(),
  drawings: releasedAsText(column.json<readonly Drawing[]>()),
};

/** A stage with these columns adds each of its sections to another's chapter: `after` is the id of a section there. */
export const insertColumns = { ...sectionColumns, after: column.text() };

export interface Section {
  id: string;
  title: string;
  html: string;
  /** Its figures. */
  drawings: readonly Drawing[];
}

export function section(id: string, title: string, ...content: Content[]): Section {
  // No-break spaces keep "α = 4" and "10 dB" on one line.
  const html = toMarkup(content)
    .replace(/[ \t\r\n]+/g, ' ')
    .replace(/ = | dB/g, (match) => match.replaceAll(' ', '\u00a0'));
  return { id, title, html, drawings: drawingsOf(content) };
}
