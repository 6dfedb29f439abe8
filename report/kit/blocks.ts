// The pieces that a chapter is made of.
import { column } from '../../pipeline/index.js';
import { originNote, type DataOrigin } from './figure.js';
import { drawingsOf, markup, toMarkup, type Content, type Html } from './html.js';

export { figure } from './figure.js';

/** A chapter stage gives one row for its opening and one for each section. */
export const sectionColumns = { id: column.text(), title: column.text(), html: column.text(), drawings: column.text() };

export interface Section {
  id: string;
  title: string;
  html: string;
  /** Its figures, as JSON. */
  drawings: string;
}

export function section(id: string, title: string, ...content: Content[]): Section {
  // No-break spaces keep "α = 4" and "10 dB" on one line.
  const html = toMarkup(content)
    .replace(/[ \t\r\n]+/g, ' ')
    .replace(/ = | dB/g, (match) => match.replaceAll(' ', '\u00a0'));
  return { id, title, html, drawings: JSON.stringify(drawingsOf(content)) };
}

/**
 * Figures and tables keep the thesis's numbers. Ours take letters, as in 1.A, and one that a longer config adds
 * beside a figure of the thesis takes its number and a suffix, as in 1.3b.
 */
export function siblingNumber(number: string, index: number): string {
  return index === 0 ? number : number + String.fromCharCode(97 + index);
}

interface TableBlock extends DataOrigin {
  number: string;
  title: string;
  caption: Content;
  header: Content[];
  rows: Content[][];
  /** An id for each row, for links to land on. */
  rowIds?: string[];
  /** How many columns on the left hold words. The rest are set as numbers. */
  textColumns?: number;
}

/** The bare table, without number or caption. */
export function grid({
  header,
  rows,
  rowIds,
  textColumns = 1,
}: Omit<TableBlock, 'number' | 'title' | 'caption'>): Html {
  const kind = (index: number): string => (index < textColumns ? 'words' : 'number');
  const body = rows.map((row, index) => {
    const cells = row.map((cell, i) => markup`<td class="${kind(i)}">${cell}</td>`);
    // A row with no label of its own continues the one above.
    return markup`<tr${row[0] === false && markup` class="continued"`}${rowIds && markup` id="${rowIds[index]}"`}>${cells}</tr>`;
  });
  return markup`<div class="scroll"><table>
    <thead><tr>${header.map((cell, i) => markup`<th scope="col" class="${kind(i)}">${cell}</th>`)}</tr></thead>
    <tbody>${body}</tbody>
  </table></div>`;
}

export function table({ number, title, caption, ...content }: TableBlock): Html {
  const id = `table-${number}`;
  return markup`<figure id="${id}">
    <figcaption><a href="#${id}">Table ${number}</a> <strong>${title}.</strong> ${caption}${originNote(content)}</figcaption>
    ${grid(content)}
  </figure>`;
}

export function parameterTable(number: string, title: string, values: Record<string, string>): Html {
  return table({
    number,
    title,
    caption: '',
    header: ['Parameter', 'Value'],
    textColumns: 2,
    rows: Object.entries(values),
  });
}

/** What most readers will skip. */
export function folded(summary: string, ...content: Content[]): Html {
  return markup`<details><summary>${summary}</summary>${content}</details>`;
}
