// The ground that a tile needs, as blocks that the tiles share. A copy for each would outgrow the memory.
import { boxOf, cornersOf, type Box } from '../models/geography.js';
import { windowOf, type Lattice, type Raster } from '../models/terrain/raster.js';
import { groundOf, latticeOf, latticeRow, type GroundRow } from './raster-rows.js';

const BLOCK_SIDE = 256;

/** Where it starts in the whole, and its heights as a `GroundRow` holds them. */
interface Block {
  left: number;
  top: number;
  columns: number;
  heights: Uint16Array;
}

export interface GroundWindow {
  whole: Lattice;
  box: Box;
  blocks: Block[];
}

/** Gives the blocks that cover a box, or null on flat ground. */
export function windowsOn(ground: GroundRow): (box: Box) => GroundWindow | null {
  const whole = latticeOf(ground);
  const made = new Map<number, Block>();
  const blockAt = (left: number, top: number): Block => {
    const corner = top * whole.columns + left;
    if (made.has(corner)) return made.get(corner)!;
    const [columns, rows] = [Math.min(BLOCK_SIDE, whole.columns - left), Math.min(BLOCK_SIDE, whole.rows - top)];
    const block = { left, top, columns, heights: new Uint16Array(columns * rows) };
    for (let row = 0, start = corner; row < rows; row++, start += whole.columns)
      block.heights.set(ground.heights.subarray(start, start + columns), row * columns);
    made.set(corner, block);
    return block;
  };
  return (box) => {
    if (ground.heights.length === 0) return null;
    const { left, top, columns, rows } = windowOf(whole, box);
    const blocks: Block[] = [];
    for (let row = top - (top % BLOCK_SIDE); row < top + rows; row += BLOCK_SIDE) {
      for (let column = left - (left % BLOCK_SIDE); column < left + columns; column += BLOCK_SIDE)
        blocks.push(blockAt(column, row));
    }
    return { whole, box, blocks };
  };
}

/** One raster about all the windows, which is void where none has a block. Undefined on flat ground. */
export function joinWindows(given: readonly (GroundWindow | null)[]): Raster | undefined {
  const windows = given.filter((window) => window !== null);
  if (windows.length === 0) return undefined;
  const { left, top, ...lattice } = windowOf(windows[0]!.whole, boxOf(windows.flatMap(({ box }) => cornersOf(box))));
  const heights = new Uint16Array(lattice.columns * lattice.rows);
  for (const block of new Set(windows.flatMap(({ blocks }) => blocks))) {
    const [from, to] = [Math.max(left, block.left), Math.min(left + lattice.columns, block.left + block.columns)];
    const bottom = Math.min(top + lattice.rows, block.top + block.heights.length / block.columns);
    for (let row = Math.max(top, block.top); row < bottom; row++) {
      const start = (row - block.top) * block.columns - block.left;
      heights.set(block.heights.subarray(start + from, start + to), (row - top) * lattice.columns + from - left);
    }
  }
  return groundOf({ ...latticeRow(lattice), heights });
}
