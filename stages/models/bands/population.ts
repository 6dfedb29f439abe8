import type { Grid } from '../geography.js';
import type { Site } from '../hex-layout.js';

/** How far a coast or a border in the atlas may be out. */
const OUTLINE_ERROR_KM = 3;

export interface Town extends Site {
  residents: number;
  areaKm2: number;
}

export function townRadiusKm({ areaKm2 }: Town): number {
  return Math.sqrt(areaKm2 / Math.PI);
}

/**
 * Residents in each cell. A town is a disc of its area, densest at the centre and thinning evenly to nothing at the rim.
 * No one is lost or added: what falls outside the grid is left there.
 * With `isHome`, the grid holds a country, and its towns keep all their residents on its side of a coast or a border.
 * With `part`, gives the cells of that part of the grid alone.
 */
export function spreadTowns(
  towns: readonly Town[],
  { columns, rows, cellKm }: Grid,
  isHome?: (cell: number) => boolean,
  part = { left: 0, top: 0, columns, rows },
): Float64Array {
  const residents = new Float64Array(part.columns * part.rows);
  const isInPart = (column: number, row: number, margin = 0): boolean =>
    column >= part.left - margin &&
    column < part.left + part.columns + margin &&
    row >= part.top - margin &&
    row < part.top + part.rows + margin;
  const isOnGrid = (column: number, row: number): boolean => column >= 0 && column < columns && row >= 0 && row < rows;
  for (const town of towns) {
    // In cells, with cell centres on whole numbers. The nearest centre is always within the radius.
    const [x, y] = [town.xKm / cellKm + (columns - 1) / 2, town.yKm / cellKm + (rows - 1) / 2];
    let radius = Math.max(0.75, townRadiusKm(town) / cellKm);
    const widening = 1 + OUTLINE_ERROR_KM / cellKm;
    if (!isInPart(x, y, radius + widening)) continue;
    const eachCell = (visit: (column: number, row: number, weight: number) => void): void => {
      for (let row = Math.ceil(y - radius); row <= y + radius; row++) {
        for (let column = Math.ceil(x - radius); column <= x + radius; column++) {
          if (isHome && !(isOnGrid(column, row) && isHome(row * columns + column))) continue;
          visit(column, row, Math.max(0, radius - Math.hypot(column - x, row - y)));
        }
      }
    };
    let total = 0;
    const weigh = (): void => eachCell((_column, _row, weight) => (total += weight));
    weigh();
    if (total === 0) {
      radius += widening;
      weigh();
    }
    eachCell((column, row, weight) => {
      if (weight > 0 && isInPart(column, row))
        residents[(row - part.top) * part.columns + column - part.left]! += (town.residents * weight) / total;
    });
  }
  return residents;
}
