import { elementsIn, hasClass, lengthOf, parseMarkup, texOf, type Element } from './tex-markup.js';

/** The characters in a line of a one-column article, and those that the gap between two columns takes. */
const LINE_LENGTH = 68;
const GAP_LENGTH = 2.5;
const NARROWEST_WRAPPED = 10;

/** Numbers are set right and words left. If the table would be wider than a line, its widest columns are wrapped. */
function columnTypes(rows: readonly Element[][]): string {
  const [header = []] = rows;
  const lengths = header.map((_, index) =>
    rows.reduce((most, row) => Math.max(most, row[index] ? lengthOf(row[index]) : 0), 0),
  );
  const widthAt = (limit: number): number => lengths.reduce((sum, n) => sum + Math.min(n, limit) + GAP_LENGTH, 0);
  let limit = LINE_LENGTH;
  while (limit > NARROWEST_WRAPPED && widthAt(limit) > LINE_LENGTH) limit--;
  const wrapped = `p{${(limit / LINE_LENGTH).toFixed(2)}\\linewidth}`;
  return header
    .map((cell, index) => (lengths[index]! > limit ? wrapped : hasClass(cell, 'number') ? 'r' : 'l'))
    .join('');
}

function tabularOf({ children }: Element): string {
  const rows = elementsIn(children, 'tr').map((row) => elementsIn(row.children, 'th', 'td'));
  const [header = [], ...body] = rows;
  const types = columnTypes(rows);
  const isWrapped = types.match(/p\{.*?\}|./g)?.map((type) => type.length > 1) ?? [];
  const cellOf = (cell: Element, index: number): string =>
    (isWrapped[index] ? `\\ragged${hasClass(cell, 'number') ? 'left' : 'right'} ` : '') + texOf(cell);
  // In a wrapped cell `\\` would end only the cell's line.
  const end = isWrapped.at(-1) ? '\\tabularnewline' : '\\\\';
  const lineOf = (cells: Element[]): string => `${cells.map(cellOf).join(' & ')} ${end}`;
  // The label stays with the table, as it does with a chart.
  const standIn = elementsIn(children, 'span').filter((span) => hasClass(span, 'origin') && hasClass(span, 'stand-in'));
  return [
    `\\begin{tabular}{${types}}`,
    '\\hline',
    lineOf(header),
    '\\hline',
    ...body.map(lineOf),
    '\\hline',
    ...standIn.map((span) => `\\multicolumn{${header.length}}{l}{\\footnotesize ${texOf(span)}} \\\\`),
    '\\end{tabular}\n',
  ].join('\n');
}

/** Each numbered table of a section as a `tabular`, for the manuscript to give a float and a caption. */
export function texTablesIn(html: string): { id: string; tex: string }[] {
  if (!html.includes('<figure id="table-')) return [];
  return elementsIn(parseMarkup(html), 'figure')
    .filter(({ attribs }) => attribs.id?.startsWith('table-'))
    .map((figure) => ({ id: figure.attribs.id!, tex: tabularOf(figure) }));
}
