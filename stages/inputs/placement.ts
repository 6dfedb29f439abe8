// Where a raster's cells lie, and the unit of its heights.
import { InputError } from '../../pipeline/index.js';
import { cornersOf, type Vertex } from '../models/geography.js';
import { extentOf, type Lattice } from '../models/terrain/raster.js';
import { isNearWgs84, nameOfWkt, projectionIn, type Projection } from './crs.js';
import { requireDegrees, type RasterSource } from './raster-source.js';

export const FOOT_M = 0.3048;
export const SURVEY_FOOT_M = 1200 / 3937;
const UNITS_M: [RegExp, number][] = [
  [/survey|us.?f(oo|ee)?t|f(oo|ee)?t.?us/i, SURVEY_FOOT_M],
  [/\b(ft|feet|foot)\b/i, FOOT_M],
  [/^(dm|decimet(er|re)s?)$/i, 0.1],
  [/^(cm|centimet(er|re)s?)$/i, 0.01],
  [/^(mm|millimet(er|re)s?)$/i, 0.001],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
];

export type Placement = Pick<RasterSource, 'crs' | 'projection' | 'extent' | 'cellUnit'> & { lattice: Lattice };

/** Undefined for metres, and for a word that is no length. */
export function metresPer(unit: string | undefined): number | undefined {
  return UNITS_M.find(([pattern]) => pattern.test(unit?.trim() ?? ''))?.[1];
}

/** The metres in a unit of a WKT's heights. Negative if they are depths. */
export function verticalUnitOf(wkt = ''): number {
  const vertical = /\bVERT(CRS|_?CS)\[[^]*/.exec(wkt)?.[0] ?? '';
  const unitM = Number(/UNIT\["[^"]*",\s*([\d.e-]+)/.exec(vertical)?.[1] ?? 1);
  return /AXIS\["[^"]*",\s*down|"Direction",\s*-1/i.test(vertical) ? -unitM : unitM;
}

/** Longitudes that run on past 180, as on a map of the Pacific. */
function pastDateLine(west: number): Projection {
  return { forward: (lon, lat) => [lon < west ? lon + 360 : lon, lat], inverse: (x, y) => [x > 180 ? x - 360 : x, y] };
}

/** A grid whose coordinates are feet mostly has its heights in feet too, but only mostly. */
export function doubtOfUnit(name: string, { cellUnit }: Pick<Placement, 'cellUnit'>): string | undefined {
  const unitM = metresPer(cellUnit);
  if (unitM !== FOOT_M && unitM !== SURVEY_FOOT_M) return undefined;
  return (
    `${name} has coordinates in feet and no unit for its heights, which are taken as metres. ` +
    `If they are feet, say so: gdal_translate -a_scale ${FOOT_M} IN out.tif`
  );
}

/** `lattice` is in the system of `wkt`. With none, it must be in degrees, and `fix` says what to do if it is not. */
export function place(name: string, lattice: Lattice, wkt: string | undefined, fix: string): Placement {
  const extent = extentOf(lattice, 0.5);
  const crs = wkt ? nameOfWkt(wkt) : 'EPSG:4326';
  const projection = wkt && !isNearWgs84(crs) ? projectionIn(name, wkt) : undefined;
  const isUnmoved = ([x, y]: Vertex): boolean => {
    const [lon, lat] = projection!.inverse(x, y);
    return Math.hypot(lon - x, lat - y) < 1e-9;
  };
  if (!projection || (projection.isGeographic && cornersOf(extentOf(lattice)).every(isUnmoved))) {
    if (wkt && extent[2] > 181 && extent[2] <= 361)
      return { crs, projection: pastDateLine(extent[0]), extent, lattice };
    requireDegrees(
      name,
      extent,
      wkt ? 'Give it its true coordinate system: gdal_translate -a_srs EPSG:CODE IN out.tif' : fix,
    );
    return { crs, extent, lattice, cellUnit: 'deg' };
  }
  const unit = [...projection.wkt.split(/VERT_CS/)[0]!.matchAll(/UNIT\["([^"]*)"/g)].at(-1)?.[1] ?? 'm';
  return { crs, projection, extent, lattice, cellUnit: unit.replace(/^met(re|er)$/i, 'm').replace(/^degree$/i, 'deg') };
}

/** From GDAL's six numbers. A raster that is turned or upside down gets coordinates along its own rows and columns. */
export function placeByTransform(
  name: string,
  [west = 0, a = 0, b = 0, north = 0, c = 0, d = 0]: number[],
  [columns, rows]: [number, number],
  wkt: string | undefined,
  fix: string,
): Placement {
  const [xStep, yStep, area] = [Math.hypot(a, c), Math.hypot(b, d), a * d - b * c];
  if (!(Math.abs(area) > 0)) throw new InputError(`${name} has cells of no size. Export it again.`);
  const upright = { x: west + a / 2, y: north + d / 2, xStep, yStep, columns, rows };
  if (b === 0 && c === 0 && a > 0 && d < 0) return place(name, upright, wkt, fix);

  const middle = {
    x: west + (a * columns + b * rows) / 2,
    y: north + (c * columns + d * rows) / 2,
    columns: 1,
    rows: 1,
  };
  const system = place(name, { ...upright, ...middle }, wkt, fix);
  const projection: Projection = {
    forward(lon, lat) {
      const [x, y] = system.projection?.forward(lon, lat) ?? [lon, lat];
      return [(xStep * (d * (x - west) - b * (y - north))) / area, (yStep * (c * (x - west) - a * (y - north))) / area];
    },
    inverse(along, up) {
      const [column, row] = [along / xStep, -up / yStep];
      const [x, y] = [west + a * column + b * row, north + c * column + d * row];
      return system.projection?.inverse(x, y) ?? [x, y];
    },
  };
  const lattice = { ...upright, x: xStep / 2, y: -yStep / 2 };
  return { ...system, projection, lattice, extent: extentOf(lattice, 0.5) };
}
