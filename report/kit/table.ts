import type { DataOrigin } from './drawing.js';
import { inThesis } from './edition.js';
import { Html, markup, toMarkup, type Content } from './html.js';
import { originNote } from './origin.js';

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

class PrintedHeading extends Html {}

/** Heads a column of printed values, which only the thesis's report shows. */
export function printedColumn(heading: Content = 'Thesis'): Html {
  return new PrintedHeading(toMarkup(heading));
}

/** The bare table, without number or caption. */
export function grid({
  header,
  rows,
  rowIds,
  textColumns = 1,
}: Omit<TableBlock, 'number' | 'title' | 'caption'>): Html {
  const kind = (index: number): string => (index < textColumns ? 'words' : 'number');
  const shown = (cell: Html, index: number): Html => (header[index] instanceof PrintedHeading ? inThesis(cell) : cell);
  const body = rows.map((row, index) => {
    const cells = row.map((cell, i) => markup`<td class="${kind(i)}">${cell}</td>`).map(shown);
    // A row with no label of its own continues the one above.
    return markup`<tr${row[0] === false && markup` class="continued"`}${rowIds && markup` id="${rowIds[index]}"`}>${cells}</tr>`;
  });
  return markup`<div class="scroll"><table>
    <thead><tr>${header.map((cell, i) => markup`<th scope="col" class="${kind(i)}">${cell}</th>`).map(shown)}</tr></thead>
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
