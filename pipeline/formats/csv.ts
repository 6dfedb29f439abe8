export type Cell = string | number | boolean | null;

const NUMBER = /^[+-]?((\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?|inf)$/i;
/** Some spreadsheets take the full-width signs as well. */
const FORMULA = /^\s*[=+\-@＝＋－＠]./s;

function formatCell(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell !== 'string') return String(cell).replace('Infinity', 'inf');
  // A spreadsheet would run such text as a formula.
  const text = FORMULA.test(cell) && !NUMBER.test(cell.trim()) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function formatRow(row: readonly Cell[]): string {
  return `${row.map(formatCell).join(',')}\n`;
}

export function formatCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return [header, ...rows].map(formatRow).join('');
}
