// Labels each changed cell of a table: rounding, noise or a real change.
import type { Column } from '../define/column.js';
import type { Move, Reading } from './changes.js';
import type { RowPair } from './match-rows.js';
import { zOf, type Estimate } from './noise.js';
import { areNeighbours } from './rounding.js';

export interface Comparison {
  pairs: readonly RowPair[];
  /** The columns that both versions have, other than the key columns. */
  columns: ReadonlyMap<string, Column>;
  estimates: readonly Estimate[];
  limitZ: number;
  /** Without a new seed or number of trials, there is no noise. */
  hasNewDraws: boolean;
  /** The label for a cell that cannot be tested here, taken from the tables upstream. */
  upstream: Reading;
}

function leaderOf({ stdErrorOf, follows }: Column): string | undefined {
  return stdErrorOf ?? follows;
}

/** Whether the row now quotes a different case, so that its old and new estimates cannot be compared. */
export function isRequoted({ before, after }: RowPair, columns: Comparison['columns']): boolean {
  return [...columns].some(([name, { quotes }]) => quotes && before[name] !== after[name]);
}

function movesInRow(pair: RowPair, comparison: Comparison, movedColumns: ReadonlySet<string>): Move[] {
  const { columns, estimates, limitZ, hasNewDraws, upstream } = comparison;
  const changed = [...columns].filter(([name]) => pair.before[name] !== pair.after[name]);
  const isReal = (name: string): boolean =>
    hasNewDraws || !areNeighbours(pair.before[name]!, pair.after[name]!, columns.get(name)!);
  const hasCause = changed.some(([name, column]) => leaderOf(column) === undefined && !column.alike && isReal(name));
  const requoted = isRequoted(pair, columns);
  const labelColumn = [...columns].find(([, { isLabel }]) => isLabel)?.[0];
  const label = labelColumn && String(pair.after[labelColumn]);

  return changed.flatMap(([name, column]): Move[] => {
    const [before, after] = [pair.before[name]!, pair.after[name]!];
    const move = (reading: Reading, z?: number): Move[] => [
      { key: pair.key, label, column: name, unit: column.unit, before, after, z, reading },
    ];
    const leader = leaderOf(column);
    if (leader !== undefined) {
      if (hasCause) return [];
      if (pair.after[leader] === null) return move(upstream);
      // The estimate's column moved, and this row kept its digits by chance, so its dependants are not listed.
      if (movedColumns.has(leader)) return [];
    }
    const isAlike = [before, after].every((value) => column.alike?.includes(value as string));
    if (isAlike && movedColumns.size > 0) return [];
    if (!isReal(name)) return move('rounding');
    if (requoted) return move(upstream);
    const estimate = estimates.find((item) => item.column === name);
    if (!estimate) return move(areNeighbours(before, after, column) ? 'rounding' : 'changed');
    const z = zOf(pair, estimate);
    return z === undefined ? move(upstream) : move(!hasNewDraws || Math.abs(z) > limitZ ? 'changed' : 'noise', z);
  });
}

/** Real moves come first. They are ranked against their column's largest value, as the eye ranks them on a chart. */
function ranked(moves: Move[], pairs: readonly RowPair[]): Move[] {
  const scales = new Map<string, number>();
  const scaleOf = (name: string): number => {
    const sizes = (): number[] => pairs.flatMap(({ before, after }) => [before[name], after[name]].map(Number));
    if (!scales.has(name))
      scales.set(
        name,
        sizes().reduce((a, b) => (isFinite(b) ? Math.max(a, Math.abs(b)) : a), 0),
      );
    return scales.get(name)!;
  };
  const sizeOf = ({ before, after, column, z, reading }: Move): number => {
    if (reading === 'noise') return Math.abs(z ?? 0);
    if (typeof before !== 'number' || typeof after !== 'number') return 0;
    return Math.min(2, Math.abs(after - before) / scaleOf(column));
  };
  const rankOf = ({ reading }: Move): number => (reading === 'rounding' ? 2 : reading === 'noise' ? 1 : 0);
  return moves.sort((a, b) => rankOf(a) - rankOf(b) || sizeOf(b) - sizeOf(a));
}

export function movesOf(comparison: Comparison): Move[] {
  const { pairs, estimates, columns, hasNewDraws } = comparison;
  const moved = estimates.filter(({ column }) =>
    pairs.some(({ before, after }) =>
      hasNewDraws
        ? before[column] !== after[column]
        : !areNeighbours(before[column]!, after[column]!, columns.get(column)!),
    ),
  );
  const movedColumns = new Set(moved.map(({ column }) => column));
  return ranked(
    pairs.flatMap((pair) => movesInRow(pair, comparison, movedColumns)),
    pairs,
  );
}
