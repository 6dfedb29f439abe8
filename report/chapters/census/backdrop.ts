import { cellKmOf, cellsOf, centreOf, onGrid, type PixelGrid } from '../../../stages/models/census/grid.js';
import type { LatLon } from '../../../stages/models/geography.js';
import { extentOf, type Raster } from '../../../stages/models/terrain/raster.js';
import { lightAt } from '../../../stages/models/terrain/relief.js';
import { geographyOf, MARGIN } from '../../charts/geography.js';
import type { NamedSite } from '../../charts/map.js';
import { pixelsByCell, type Backdrop } from './maps.js';

type Named = LatLon & { name: string };

/** `towns` have the most important first. */
export function backdropOf(
  grid: PixelGrid,
  ground: Raster | undefined,
  towns: readonly Named[],
  masts: readonly Named[],
): Backdrop {
  const side = Math.max(grid.columns, grid.rows);
  const spanKm = cellKmOf(grid) * Math.max(1.5, side / 300);
  const light = ground && Float32Array.from(cellsOf(grid), (cell) => lightAt(ground, centreOf(grid, cell), spanKm));
  const placed = (place: Named): NamedSite => ({ name: place.name, ...onGrid(grid, place) });
  const box = extentOf(grid, 0.5 + MARGIN * side);
  const { xKm, yKm } = onGrid(grid, { lon: box[2], lat: box[3] });
  const [eastKm, northKm] = [Number(xKm.toFixed(3)), Number(yKm.toFixed(3))];
  return {
    grid,
    pixelOfCell: pixelsByCell(grid),
    light,
    geography: geographyOf([-eastKm, -northKm, eastKm, northKm], box, (place) => onGrid(grid, place)),
    towns: towns.map(placed),
    sites: masts.map(placed),
  };
}
