import type { Grid } from '../geography.js';
import type { Site } from '../hex-layout.js';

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
 */
export function spreadTowns(towns: readonly Town[], { columns, rows, cellKm }: Grid): Float64Array {
  const residents = new Float64Array(columns * rows);
  for (const town of towns) {
    // In cells, with cell centres on whole numbers. The nearest centre is always within the radius.
    const [x, y] = [town.xKm / cellKm + (columns - 1) / 2, town.yKm / cellKm + (rows - 1) / 2];
    const radius = Math.max(0.75, townRadiusKm(town) / cellKm);
    const eachCell = (visit: (column: number, row: number, weight: number) => void): void => {
      for (let row = Math.ceil(y - radius); row <= y + radius; row++) {
        for (let column = Math.ceil(x - radius); column <= x + radius; column++) {
          visit(column, row, Math.max(0, radius - Math.hypot(column - x, row - y)));
        }
      }
    };
    let total = 0;
    eachCell((_column, _row, weight) => (total += weight));
    eachCell((column, row, weight) => {
      if (column >= 0 && column < columns && row >= 0 && row < rows)
        residents[row * columns + column]! += (town.residents * weight) / total;
    });
  }
  return residents;
}
