// Heights from a user's rasters, on the lattices that a study asks for.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { boxOf, cornersOf, overlapOf, type Box, type LatLon } from '../models/geography.js';
import { countVoids, extentOf, paintVoids, voidRaster, type Raster } from '../models/terrain/raster.js';
import { outerBox, readOver, type RasterSource } from './raster-source.js';
import { openRaster } from './rasters.js';
import { LAND_M, surfaceOf, type SeaRule } from './sea.js';

/** A lattice that crosses the 180th meridian runs on past it. */
const TURNS_DEG = [0, 360, -360];

function asHeights(raster: Raster): Raster {
  const { values } = raster;
  for (let index = 0; index < values.length; index++) {
    if (values[index]! < LAND_M.lowest || values[index]! > LAND_M.highest) values[index] = NaN;
  }
  return raster;
}

function turned([west, south, east, north]: Box, deg: number): Box {
  return [west + deg, south, east + deg, north];
}

/** Gives each void of the targets, which are in degrees, the height of the first source that has one there. */
export async function paintTerrain(
  sources: Iterable<RasterSource> | AsyncIterable<RasterSource>,
  targets: readonly Raster[],
  sea?: SeaRule,
): Promise<void> {
  for await (const source of sources) {
    const { projection, extent } = source;
    const box = outerBox(source);
    const parts = targets.flatMap((target) =>
      TURNS_DEG.flatMap((turn) => {
        const part = overlapOf(box, turned(extentOf(target), -turn));
        return part ? [{ target, turn, part }] : [];
      }),
    );
    if (parts.length === 0) continue;
    const needed = boxOf(parts.flatMap(({ part }) => cornersOf(part)));
    const surfaceAt = surfaceOf(await readOver(source, needed), needed, sea);
    const heightAt = (lon: number, lat: number): number => {
      if (!projection) return surfaceAt(lon, lat, lon, lat);
      const [x, y] = projection.forward(lon, lat);
      return x >= extent[0] && x <= extent[2] && y >= extent[1] && y <= extent[3] ? surfaceAt(x, y, lon, lat) : NaN;
    };
    for (const { target, turn } of parts)
      paintVoids(target, turned(box, turn), (lon, lat) => heightAt(lon - turn, lat));
  }
}

/** The height at each place, interpolated as the census does. NaN where the files have none. */
export async function heightsAt(files: readonly InputFile[], places: readonly LatLon[]): Promise<number[]> {
  const spots = places.map(({ lat, lon }) => voidRaster({ x: lon, y: lat, xStep: 1, yStep: 1, columns: 1, rows: 1 }));
  await paintTerrain(await Promise.all(files.map(openRaster)), spots);
  return spots.map(({ values }) => values[0]!);
}

type Cell = string | number | null;

/** A terrain file as it was understood: where it lies, its cells, and its range of heights. */
export async function inspectTerrain(file: InputFile): Promise<{ header: string[]; rows: Cell[][] }> {
  const source = await openRaster(file);
  const raster = asHeights(await source.read(source.extent));
  const voids = countVoids(raster);
  if (voids === raster.values.length) throw new InputError(`${file.name} has no heights: every cell is a void.`);
  const short = (value: number): number => Number(value.toPrecision(9));
  const [west, south, east, north] = outerBox(source).map((deg) => Number(deg.toFixed(6)));
  const summary: Record<string, Cell> = {
    file: file.name,
    format: source.format,
    crs: source.crs,
    west: west!,
    south: south!,
    east: east!,
    north: north!,
    columns: raster.columns,
    rows: raster.rows,
    cell_width: short(raster.xStep),
    cell_height: short(raster.yStep),
    cell_unit: source.projection ? 'm' : 'deg',
    min_m: Number(raster.values.reduce((least, value) => (value < least ? value : least), Infinity).toFixed(2)),
    max_m: Number(raster.values.reduce((most, value) => (value > most ? value : most), -Infinity).toFixed(2)),
    voids,
  };
  return { header: Object.keys(summary), rows: [Object.values(summary)] };
}
