// A table of the thesis is one line of the scorecard, however many cells it has.
import { column, type RowOf, type Table } from '../../pipeline/index.js';
import { counted } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { claim, describeGap, entryColumns, scorecardTable, VERDICTS, type Entry, type Subject } from './entry.js';

export const cellColumns = {
  /** The id of the line that sums it up. */
  line: column.text(),
  ...entryColumns,
};

export type Cell = RowOf<typeof cellColumns>;

export const cellTable = { ...scorecardTable, columns: cellColumns };

/** A misprint is a question apart from its table's, so it is a line by itself. */
export function cellOf(line: string, entry: Entry): Cell {
  return { line: entry.verdict === 'misprint' ? entry.id : line, ...entry };
}

export function loneCells(cells: Table<Cell>): Entry[] {
  return cells.filter((cell) => cell.line === cell.id).objects();
}

interface Wording {
  /** By default, the number of values. */
  printed?: string;
  /** Of the cells' gaps. */
  unit?: string;
  /** What follows the count of the cells that came out. It gets those that were tested. */
  ours?: (cells: Cell[]) => string;
}

function describeCells(cells: readonly Cell[], gap: number, bound: number, unit?: string): string[] {
  const count = (verdict: Entry['verdict']): number => cells.filter((cell) => cell.verdict === verdict).length;
  const [same, close] = [count('reproduced'), count('close')];
  const some = (part: number): string => (part === cells.length ? `all ${part}` : `${part}`);
  return [
    same > 0 ? `${some(same)} as printed` : '',
    close > 0 ? `${some(close)} off by at most ${describeGap(gap, bound, unit)}` : '',
  ];
}

/** The line has the verdict and the cause of its worst cell. */
export function lineOf(subject: Subject, all: Table<Cell>, wording: Wording = {}): Entry {
  const own = all.filter(having({ line: subject.id })).objects();
  const printed = wording.printed ?? counted(own.length, 'value');
  const cells = own.filter(({ verdict }) => verdict !== 'not tested');
  const [worst] = cells.toSorted((a, b) => VERDICTS.indexOf(b.verdict) - VERDICTS.indexOf(a.verdict));
  if (!worst) return claim(subject, printed, undefined);

  const { verdict, cause } = worst;
  const [gap = 0, bound = 0] = (['gap', 'bound'] as const).map((name) =>
    Math.max(...cells.map((cell) => cell[name] ?? 0)),
  );
  const isCounted = verdict === 'reproduced' || verdict === 'close';
  const words = [
    ...(isCounted ? describeCells(cells, gap, bound, wording.unit) : []),
    wording.ours?.(cells) ?? (isCounted ? '' : cells.map(({ ours }) => ours).join(' and ')),
    cells.length < own.length ? `${own.length - cells.length} not tested` : '',
  ];
  const finding = {
    holds: true,
    ours: words.filter(Boolean).join('; '),
    basis: worst.basis!,
    ...(verdict === 'close' && { gap, bound }),
  };
  return { ...claim(subject, printed, finding), verdict, cause };
}

/** For a line whose cells cannot be set against the printed ones. */
export function describeBasis(cells: readonly Cell[], unit: string): string {
  if (cells.every(({ basis }) => basis !== 'stand-in data')) return 'computed on your data';
  const widest = Math.max(...cells.map(({ low, high }) => (high ?? 0) - (low ?? 0)));
  return `computed on stand-in data${widest > 0 ? `, whose seed alone moves a value by up to ${widest.toFixed(0)}${unit}` : ''}`;
}
