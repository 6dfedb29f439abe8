// The points at which a study takes its heights. Those of the user's own raster lose nothing to interpolation.
import { radians } from '../models/angles.js';
import { greatCircleKm, KM_PER_DEGREE, overlapOf, type Box } from '../models/geography.js';
import { latticeOn, type Lattice, type Spacing } from '../models/terrain/raster.js';
import { outerBox, type RasterSource } from './raster-source.js';

/** Coarser terrain is interpolated to the greater, and finer terrain is thinned to the lesser. */
export const STEP_M = { least: 20, usual: 250 };
const M_PER_DEGREE = 1000 * KM_PER_DEGREE;

/** Three seconds of arc. */
export const SRTM_SPACING: Spacing = { x: 0, y: 0, xStep: 1 / 1200, yStep: 1 / 1200 };

function scaled(spacing: Spacing, factor: number): Spacing {
  return { ...spacing, xStep: factor * spacing.xStep, yStep: factor * spacing.yStep };
}

/** In degrees. A projected raster has only its step kept. */
export async function spacingOf(source: RasterSource): Promise<Spacing> {
  const [west, south, east, north] = source.extent;
  const { projection, windows } = source;
  const { x, y, xStep, yStep } = windows?.lattice ?? (await source.read(source.extent));
  let spacing = { x, y, xStep, yStep };
  if (projection) {
    const [lon, lat] = projection.inverse((west + east) / 2, (south + north) / 2);
    const [nextLon, nextLat] = projection.inverse((west + east) / 2, (south + north) / 2 - yStep);
    const stepDeg = greatCircleKm({ lat, lon }, { lat: nextLat, lon: nextLon }) / KM_PER_DEGREE;
    spacing = { x: lon, y: lat, xStep: stepDeg / Math.cos(radians(lat)), yStep: stepDeg };
  }
  const stepM = spacing.yStep * M_PER_DEGREE;
  return scaled(spacing, stepM > STEP_M.usual ? 1 / Math.ceil(stepM / STEP_M.usual) : Math.ceil(STEP_M.least / stepM));
}

/** The one whose spacing a study of the box takes: the first that reaches it. */
export function leadingSource(sources: readonly RasterSource[], box: Box): RasterSource {
  return sources.find((source) => overlapOf(outerBox(source), box)) ?? sources[0]!;
}

/** With every point of that spacing, or else every second, third and so on, as `mostPoints` allows. */
export function latticeWithin(spacing: Spacing, box: Box, mostPoints: number): Lattice {
  for (let factor = 1; ; factor++) {
    const lattice = latticeOn(scaled(spacing, factor), box);
    if (lattice.columns * lattice.rows <= mostPoints) return lattice;
  }
}
