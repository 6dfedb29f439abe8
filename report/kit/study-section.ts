// Sections as a study makes them. Their `drawings` were released as JSON text, and stay so; the page reads both forms.
import { column } from '../../pipeline/index.js';
import type { Content } from './html.js';
import * as builtIn from './section.js';

/** The columns of a chapter stage, which gives one row for its opening and one for each section. */
export const sectionColumns = { ...builtIn.sectionColumns, drawings: column.text() };

/** The columns of a stage that adds sections to another chapter. Set `after` to the id of the section to follow. */
export const insertColumns = { ...builtIn.insertColumns, drawings: column.text() };

/** A row of a chapter stage. */
export type Section = Omit<builtIn.Section, 'drawings'> & { drawings: string };

/** Makes a row of a chapter stage. `id` is the section's anchor on the page. */
export function section(id: string, title: string, ...content: Content[]): Section {
  const made = builtIn.section(id, title, ...content);
  return { ...made, drawings: JSON.stringify(made.drawings) };
}
