import type { Random } from './random/generator.js';

export const CLUSTER_SIZES = [1, 3, 4, 7] as const;

export interface Site {
  xKm: number;
  yKm: number;
}

export interface HexCell extends Site {
  /** Which of the cluster's frequencies it uses. */
  reuse: number;
  isInner: boolean;
}

export interface Block {
  columns: number;
  rows: number;
}

export interface HexLayout {
  /** From a cell's centre to its corners. */
  cellRadiusKm: number;
  clusterSize: number;
  inner: Block;
  /** The inner block unless given. */
  outer?: Block;
}

function reuseOf(column: number, diagonal: number, clusterSize: number): number {
  const modulo = (value: number, size: number): number => ((value % size) + size) % size;
  if (clusterSize === 4) return modulo(column, 2) + 2 * modulo(diagonal, 2);
  return modulo(column + (clusterSize === 7 ? 3 : 2) * diagonal, clusterSize);
}

/** Flat-topped hexagons in columns 1.5 radii apart along x, with the inner block's centre at the origin. */
export function hexCells({ cellRadiusKm, clusterSize, inner, outer = inner }: HexLayout): HexCell[] {
  const cells: HexCell[] = [];
  const firstColumn = -Math.floor((outer.columns - inner.columns) / 2);
  for (let column = firstColumn; column < firstColumn + outer.columns; column++) {
    // Odd columns stand half a row higher, so they take an odd spare row below.
    const isOdd = column & 1;
    const firstRow = -Math.floor((outer.rows - inner.rows + isOdd) / 2);
    for (let row = firstRow; row < firstRow + outer.rows; row++) {
      cells.push({
        xKm: 1.5 * cellRadiusKm * column,
        yKm: Math.sqrt(3) * cellRadiusKm * (row + isOdd / 2),
        reuse: reuseOf(column, row - Math.floor(column / 2), clusterSize),
        isInner: column >= 0 && column < inner.columns && row >= 0 && row < inner.rows,
      });
    }
  }
  const core = cells.filter((cell) => cell.isInner);
  const centre = (axis: keyof Site): number => core.reduce((sum, cell) => sum + cell[axis], 0) / core.length;
  const [xKm, yKm] = [centre('xKm'), centre('yKm')];
  return cells.map((cell) => ({ ...cell, xKm: cell.xKm - xKm, yKm: cell.yKm - yKm }));
}

/** A uniform point in one of the cells. */
export function pointInCells(random: Random, cells: readonly Site[], cellRadiusKm: number): Site {
  const { xKm, yKm } = cells[random.below(cells.length)]!;
  for (;;) {
    const [x, y] = [2 * random.uniform() - 1, (random.uniform() - 0.5) * Math.sqrt(3)];
    if (Math.abs(x) + Math.abs(y) / Math.sqrt(3) <= 1)
      return { xKm: xKm + x * cellRadiusKm, yKm: yKm + y * cellRadiusKm };
  }
}
