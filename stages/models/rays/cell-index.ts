import type { Box, Point } from './plan.js';

const CELL_M = 20;
const MAX_CELLS_ACROSS = 1500;

/** A uniform grid over things that have a box and a height. A query gives each thing at most once. */
export class CellIndex {
  /** The numbers of the things that the last query found. */
  readonly found: Int32Array;
  readonly #bounds: Box;
  readonly #cellM: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #starts: Int32Array;
  readonly #items: Int32Array;
  readonly #topsM: Float64Array;
  readonly #highestM: number;
  readonly #lastQuery: Float64Array;
  #query = 0;
  #count = 0;

  constructor(bounds: Box, count: number, boxOf: (item: number) => Box, topOf: (item: number) => number) {
    this.#bounds = count > 0 ? bounds : { west: 0, south: 0, east: 0, north: 0 };
    const [widthM, depthM] = [this.#bounds.east - this.#bounds.west, this.#bounds.north - this.#bounds.south];
    this.#cellM = Math.max(CELL_M, Math.max(widthM, depthM) / MAX_CELLS_ACROSS);
    this.#columns = Math.floor(widthM / this.#cellM) + 1;
    this.#rows = Math.floor(depthM / this.#cellM) + 1;
    this.found = new Int32Array(count);
    this.#lastQuery = new Float64Array(count);
    const tops = (this.#topsM = new Float64Array(this.#columns * this.#rows));
    const starts = (this.#starts = new Int32Array(tops.length + 1));

    const boxes = Array.from({ length: count }, (_, item) => boxOf(item));
    const countIn = (cell: number): number => starts[cell]!++;
    for (const box of boxes) this.#eachCell(box, countIn);
    for (let cell = 1; cell < starts.length; cell++) starts[cell]! += starts[cell - 1]!;
    const items = (this.#items = new Int32Array(starts.at(-1)!));
    for (let item = 0; item < count; item++) {
      this.#eachCell(boxes[item]!, (cell) => {
        items[--starts[cell]!] = item;
        tops[cell] = Math.max(tops[cell]!, topOf(item));
      });
    }
    this.#highestM = tops.reduce((highestM, topM) => Math.max(highestM, topM), 0);
  }

  /** Puts in `found` every item that touches the box, and perhaps some near it. Returns their count. */
  within(box: Box): number {
    this.#begin();
    this.#eachCell(box, (cell) => this.#take(cell));
    return this.#count;
  }

  /** Like `within`, for the items on part of a segment that rise above the line from height `fromM` to `toM`. */
  along(from: Point, to: Point, fromM: number, toM: number, startShare: number, endShare: number): number {
    this.#begin();
    const x = (from.x - this.#bounds.west) / this.#cellM;
    const y = (from.y - this.#bounds.south) / this.#cellM;
    const dx = (to.x - from.x) / this.#cellM || 1e-12;
    const dy = (to.y - from.y) / this.#cellM || 1e-12;
    const columns = this.#columns;
    const rows = this.#rows;
    const skyline = (this.#highestM - fromM) / (toM - fromM);
    let t = Math.max(
      startShare,
      toM < fromM ? skyline : 0,
      ((dx > 0 ? 0 : columns) - x) / dx,
      ((dy > 0 ? 0 : rows) - y) / dy,
    );
    const end = Math.min(
      endShare,
      toM > fromM ? skyline : 1,
      ((dx > 0 ? columns : 0) - x) / dx,
      ((dy > 0 ? rows : 0) - y) / dy,
    );
    if (t > end) return 0;

    let column = Math.min(columns - 1, Math.max(0, Math.floor(x + t * dx)));
    let row = Math.min(rows - 1, Math.max(0, Math.floor(y + t * dy)));
    let nextColumn = (column + (dx > 0 ? 1 : 0) - x) / dx;
    let nextRow = (row + (dy > 0 ? 1 : 0) - y) / dy;
    const perColumn = Math.abs(1 / dx);
    const perRow = Math.abs(1 / dy);
    while (column >= 0 && column < columns && row >= 0 && row < rows) {
      const exit = Math.min(nextColumn, nextRow, end);
      const cell = row * columns + column;
      if (this.#topsM[cell]! > fromM + (toM - fromM) * (toM < fromM ? exit : t)) this.#take(cell);
      if (exit >= end) break;
      t = exit;
      if (nextColumn < nextRow) {
        column += dx > 0 ? 1 : -1;
        nextColumn += perColumn;
      } else {
        row += dy > 0 ? 1 : -1;
        nextRow += perRow;
      }
    }
    return this.#count;
  }

  #begin(): void {
    this.#query++;
    this.#count = 0;
  }

  #take(cell: number): void {
    for (let i = this.#starts[cell]!, end = this.#starts[cell + 1]!; i < end; i++) {
      const item = this.#items[i]!;
      if (this.#lastQuery[item] === this.#query) continue;
      this.#lastQuery[item] = this.#query;
      this.found[this.#count++] = item;
    }
  }

  #eachCell(box: Box, visit: (cell: number) => void): void {
    const { west, south } = this.#bounds;
    const firstColumn = Math.max(0, Math.floor((box.west - west) / this.#cellM));
    const lastColumn = Math.min(this.#columns - 1, Math.floor((box.east - west) / this.#cellM));
    const lastRow = Math.min(this.#rows - 1, Math.floor((box.north - south) / this.#cellM));
    for (let row = Math.max(0, Math.floor((box.south - south) / this.#cellM)); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) visit(row * this.#columns + column);
    }
  }
}
