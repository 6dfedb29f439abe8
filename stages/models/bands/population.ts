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
 */
export function spreadTowns(
  towns: readonly Town[],
  { columns, rows, cellKm }: Grid,
  isHome?: (cell: number) => boolean,
): Float64Array {
  const residents = new Float64Array(columns * rows);
  const isOnGrid = (column: number, row: number): boolean => column >= 0 && column < columns && row >= 0 && row < rows;
  for (const town of towns) {
    // In cells, with cell centres on whole numbers. The nearest centre is always within the radius.
    const [x, y] = [town.xKm / cellKm + (columns - 1) / 2, town.yKm / cellKm + (rows - 1) / 2];
    let radius = Math.max(0.75, townRadiusKm(town) / cellKm);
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
      radius += 1 + OUTLINE_ERROR_KM / cellKm;
      weigh();
    }
    eachCell((column, row, weight) => {
      if (weight > 0 && isOnGrid(column, row)) residents[row * columns + column]! += (town.residents * weight) / total;
    });
  }
  return residents;
}
