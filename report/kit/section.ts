import { column } from '../../pipeline/index.js';
import { releasedAsText } from '../../stages/shared/released.js';
import type { Drawing } from './figure.js';
import { drawingsOf, toProse, type Content } from './html.js';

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
  return { id, title, html: toProse(content), drawings: drawingsOf(content) };
}
