// The census's maps as Vega-Lite specs. Nothing here needs Node, so a browser can redraw them.
import type { TopLevelSpec } from 'vega-lite';
import { cellKmOf, cellsOf, centreOf, onGrid, type PixelGrid } from '../../../stages/models/census/grid.js';
import type { LatLon } from '../../../stages/models/geography.js';
import type { Site } from '../../../stages/models/hex-layout.js';
import type { Raster } from '../../../stages/models/terrain/raster.js';
import { lightAt } from '../../../stages/models/terrain/relief.js';
import { mapChart, type Extent, type MapLegend, type MapPanel, type NamedSite } from '../../charts/map.js';
import { orderedColors, UNCLASSED } from '../../charts/theme.js';

/** The thesis's classes after 0, by the fewest free channels in each. */
const CLASS_FLOORS = [1, 3, 6, 11, 21, 31];
/** A finer grid is sampled: the page would not show more. */
const MAX_IMAGE_SIDE = 640;

type Named = LatLon & { name: string };

/** What all maps of a census share. */
export interface Backdrop {
  grid: PixelGrid;
  /** For each cell of the grid, its pixel, or -1 outside the region. */
  pixelOfCell: Int32Array;
  /** For each pixel. Flat ground has none. */
  light?: Float32Array;
  towns: NamedSite[];
  sites: NamedSite[];
}

/** `towns` have the most important first. */
export function backdropOf(
  grid: PixelGrid,
  ground: Raster | undefined,
  towns: readonly Named[],
  masts: readonly Named[],
): Backdrop {
  const cells = cellsOf(grid);
  const pixelOfCell = new Int32Array(grid.columns * grid.rows).fill(-1);
  cells.forEach((cell, pixel) => (pixelOfCell[cell] = pixel));
  const spanKm = cellKmOf(grid) * Math.max(1.5, Math.max(grid.columns, grid.rows) / 300);
  const light = ground && Float32Array.from(cells, (cell) => lightAt(ground, centreOf(grid, cell), spanKm));
  const placed = (place: Named): NamedSite => ({ name: place.name, ...onGrid(grid, place) });
  return { grid, pixelOfCell, light, towns: towns.map(placed), sites: masts.map(placed) };
}

function extentOf(grid: PixelGrid): Extent {
  const [eastKm, northKm] = [(grid.columns * cellKmOf(grid)) / 2, (grid.rows * cellKmOf(grid)) / 2];
  return { westKm: -eastKm, eastKm, southKm: -northKm, northKm };
}

/** The pixel at a place on a map, or -1. */
export function pixelAt({ grid, pixelOfCell }: Pick<Backdrop, 'grid' | 'pixelOfCell'>, { xKm, yKm }: Site): number {
  const column = Math.floor(grid.columns / 2 + xKm / cellKmOf(grid));
  const row = Math.floor(grid.rows / 2 - yKm / cellKmOf(grid));
  return column >= 0 && column < grid.columns ? (pixelOfCell[row * grid.columns + column] ?? -1) : -1;
}

/** How many of the rising `floors` the value reaches. */
export function classOf(floors: readonly number[], value: number): number {
  let reached = 0;
  while (value >= floors[reached]!) reached++;
  return reached;
}

export function panelOf(backdrop: Backdrop, classOfPixel: (pixel: number) => number): MapPanel {
  const { grid, pixelOfCell, light, towns, sites } = backdrop;
  const shrink = Math.max(1, Math.max(grid.columns, grid.rows) / MAX_IMAGE_SIDE);
  const [columns, rows] = [Math.ceil(grid.columns / shrink), Math.ceil(grid.rows / shrink)];
  const pixelOf = (column: number, row: number): number => {
    const fromNorth = Math.floor(((rows - row - 0.5) * grid.rows) / rows);
    return pixelOfCell[fromNorth * grid.columns + Math.floor(((column + 0.5) * grid.columns) / columns)]!;
  };
  return {
    extent: extentOf(grid),
    raster: {
      columns,
      rows,
      classAt: (column, row) => (pixelOf(column, row) < 0 ? null : classOfPixel(pixelOf(column, row))),
      lightAt: light && ((column, row): number => light[pixelOf(column, row)] ?? 1),
    },
    towns,
    sites,
  };
}

/** A plan with fewer channels than the thesis's has fewer classes, and one with more has a longer last class. */
export function freeChannelsLegend(channels: number): MapLegend {
  const colors = orderedColors(CLASS_FLOORS.length);
  const classes = CLASS_FLOORS.filter((floor) => floor <= channels).map((floor, index) => {
    const top = Math.min(channels, (CLASS_FLOORS[index + 1] ?? Infinity) - 1);
    return { label: top > floor ? `${floor}–${top}` : `${floor}`, color: colors[index]! };
  });
  return { title: 'Free channels', classes: [{ label: '0', color: UNCLASSED }, ...classes], sites: 'transmitter' };
}

/** A panel for each layer. `counts` are by pixel, out of the plan's `channels`. */
export function freeChannelsMap(
  backdrop: Backdrop,
  channels: number,
  layers: readonly { title?: string; counts: Uint8Array }[],
): TopLevelSpec {
  const towns = backdrop.towns.slice(0, layers.length > 1 ? 6 : undefined);
  const panels = layers.map(({ title, counts }) => ({
    ...panelOf({ ...backdrop, towns }, (pixel) => classOf(CLASS_FLOORS, counts[pixel]!)),
    title,
  }));
  return mapChart(freeChannelsLegend(channels), panels);
}
