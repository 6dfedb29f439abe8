// Heights from a user's rasters, on the lattices that a study asks for.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { boxOf, cornersOf, overlapOf, type Box, type LatLon } from '../models/geography.js';
import { extentOf, paintVoids, voidRaster, windowOf, type Raster } from '../models/terrain/raster.js';
import { outerBox, ownBox, stripsOf, WINDOW_CELLS, type RasterSource } from './raster-source.js';
import { openRasters } from './rasters.js';
import { LAND_M, surfaceOf, type SeaRule } from './sea.js';

/** A lattice that crosses the 180th meridian runs on past it. */
const TURNS_DEG = [0, 360, -360];

function turned([west, south, east, north]: Box, deg: number): Box {
  return [west + deg, south, east + deg, north];
}

/** Cuts `box` through the middle of `needed`. Wide halves suit a file that is stored in rows. */
function halvesOf([west, south, east, north]: Box, needed: Box): Box[] {
  const [lon, lat] = [(needed[0] + needed[2]) / 2, (needed[1] + needed[3]) / 2];
  return needed[2] - needed[0] > 8 * (needed[3] - needed[1])
    ? [
        [west, south, lon, north],
        [lon, south, east, north],
      ]
    : [
        [west, lat, east, north],
        [west, south, east, lat],
      ];
}

async function paintWithin(box: Box, source: RasterSource, targets: readonly Raster[], sea?: SeaRule): Promise<void> {
  const { projection, extent, windows } = source;
  const parts = targets.flatMap((target) =>
    TURNS_DEG.flatMap((turn) => {
      const part = overlapOf(box, turned(extentOf(target), -turn));
      return part ? [{ target, turn, part }] : [];
    }),
  );
  if (parts.length === 0) return;
  const needed = boxOf(parts.flatMap(({ part }) => cornersOf(part)));
  const own = ownBox(source, needed);
  const window = windows && windowOf(windows.lattice, own);
  if (window && window.columns * window.rows > WINDOW_CELLS && (own !== extent || needed[2] - needed[0] >= 180)) {
    for (const half of halvesOf(box, needed)) await paintWithin(half, source, targets, sea);
    return;
  }
  const surfaceAt = surfaceOf(await source.read(own), needed, sea);
  const heightAt = (lon: number, lat: number): number => {
    if (!projection) return surfaceAt(lon, lat, lon, lat);
    const [x, y] = projection.forward(lon, lat);
    return x >= extent[0] && x <= extent[2] && y >= extent[1] && y <= extent[3] ? surfaceAt(x, y, lon, lat) : NaN;
  };
  for (const { target, turn } of parts) paintVoids(target, turned(box, turn), (lon, lat) => heightAt(lon - turn, lat));
}

/** Gives each void of the targets, which are in degrees, the height of the first source that has one there. */
export async function paintTerrain(
  sources: Iterable<RasterSource> | AsyncIterable<RasterSource>,
  targets: readonly Raster[],
  sea?: SeaRule,
): Promise<void> {
  for await (const source of sources) await paintWithin(outerBox(source), source, targets, sea);
}

/** The height at each place, interpolated as the census does. NaN where the files have none. */
export async function heightsAt(files: readonly InputFile[], places: readonly LatLon[]): Promise<number[]> {
  const spots = places.map(({ lat, lon }) => voidRaster({ x: lon, y: lat, xStep: 1, yStep: 1, columns: 1, rows: 1 }));
  await paintTerrain(openRasters(files), spots);
  return spots.map(({ values }) => values[0]!);
}

type Cell = string | number | null;

async function summaryOf(source: RasterSource): Promise<Record<string, Cell>> {
  let [lowestM, highestM, voids] = [Infinity, -Infinity, 0];
  let lattice = source.windows?.lattice;
  for await (const { values, ...strip } of stripsOf(source, source.extent)) {
    lattice ??= strip;
    for (let index = 0; index < values.length; index++) {
      const heightM = values[index]!;
      if (heightM >= LAND_M.lowest && heightM <= LAND_M.highest) {
        if (heightM < lowestM) lowestM = heightM;
        if (heightM > highestM) highestM = heightM;
      } else voids++;
    }
  }
  if (lowestM > highestM) throw new InputError(`${source.name} has no heights: every cell is a void.`);
  const { columns, rows, xStep, yStep } = lattice!;
  const short = (value: number): number => Number(value.toPrecision(9));
  const [west, south, east, north] = outerBox(source).map((deg) => Number(deg.toFixed(6)));
  return {
    file: source.name,
    format: source.format,
    crs: source.crs,
    west: west!,
    south: south!,
    east: east!,
    north: north!,
    columns,
    rows,
    cell_width: short(xStep),
    cell_height: short(yStep),
    cell_unit: source.cellUnit ?? 'deg',
    min_m: Number(lowestM.toFixed(2)),
    max_m: Number(highestM.toFixed(2)),
    voids,
  };
}

/** A terrain file as it was understood: where each of its rasters lies, its cells, and its range of heights. */
export async function inspectTerrain(file: InputFile): Promise<{ header: string[]; rows: Cell[][]; notes: string[] }> {
  const [sources, summaries] = [openRasters([file]), [] as Record<string, Cell>[]];
  for (const source of sources) summaries.push(await summaryOf(source));
  const notes = sources.flatMap(({ doubt }) => doubt ?? []);
  return { header: Object.keys(summaries[0]!), rows: summaries.map((summary) => Object.values(summary)), notes };
}
