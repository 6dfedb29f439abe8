// The centres of a grid's pixels, and the paths to them from a mast. They are arrays: an object each costs a map dearly.
import { degrees, radians } from '../angles.js';
import { KM_PER_DEGREE, type LatLon } from '../geography.js';
import { cellsOf, centreOf, type PixelGrid } from './grid.js';

const KM_PER_RADIAN = degrees(KM_PER_DEGREE);
/** A pixel's centre may fall exactly on a mast. */
const LEAST_KM = 1e-4;

/** The sines and cosines of a place's latitude and longitude. */
export type Frame = Record<'sinLat' | 'cosLat' | 'sinLon' | 'cosLon', number>;

export function frameAt({ lat, lon }: LatLon): Frame {
  const [north, east] = [radians(lat), radians(lon)];
  return { sinLat: Math.sin(north), cosLat: Math.cos(north), sinLon: Math.sin(east), cosLon: Math.cos(east) };
}

/** The paths from one mast to some of the receivers. `east` and `north` make the unit vector back to the mast. */
export type Paths = Record<'distancesKm' | 'azimuthsDeg' | 'east' | 'north', Float64Array>;

export function roomForPaths(count: number): Paths {
  const room = (): Float64Array => new Float64Array(count);
  return { distancesKm: room(), azimuthsDeg: room(), east: room(), north: room() };
}

export class Receivers {
  readonly count: number;
  readonly #grid: PixelGrid;
  readonly #cells: Int32Array;
  /** For each pixel, the four values of its frame. */
  readonly #frames: Float64Array;

  constructor(grid: PixelGrid) {
    this.#grid = grid;
    this.#cells = cellsOf(grid);
    this.count = this.#cells.length;
    const frames = (this.#frames = new Float64Array(4 * this.count));
    const [byRow, byColumn] = [new Map<number, Frame>(), new Map<number, Frame>()];
    this.#cells.forEach((cell, pixel) => {
      const row = Math.floor(cell / grid.columns);
      const column = cell - row * grid.columns;
      const north = byRow.get(row) ?? byRow.set(row, frameAt(centreOf(grid, cell))).get(row)!;
      const east = byColumn.get(column) ?? byColumn.set(column, frameAt(centreOf(grid, cell))).get(column)!;
      frames[4 * pixel] = north.sinLat;
      frames[4 * pixel + 1] = north.cosLat;
      frames[4 * pixel + 2] = east.sinLon;
      frames[4 * pixel + 3] = east.cosLon;
    });
  }

  centreOf(pixel: number): LatLon {
    return centreOf(this.#grid, this.#cells[pixel]!);
  }

  /** Fills `paths` with those to the pixels from `first` on. One past a quarter of the globe is infinite. */
  trace(mast: Frame, first: number, paths: Paths): void {
    const frames = this.#frames;
    for (let slot = 0, at = 4 * first; slot < paths.east.length; slot++, at += 4) {
      const sinLat = frames[at]!;
      const cosLat = frames[at + 1]!;
      // Of the receiver's longitude less the mast's.
      const sine = frames[at + 2]! * mast.cosLon - frames[at + 3]! * mast.sinLon;
      const cosine = frames[at + 3]! * mast.cosLon + frames[at + 2]! * mast.sinLon;
      const east = -mast.cosLat * sine;
      const north = cosLat * mast.sinLat - sinLat * mast.cosLat * cosine;
      const length = Math.sqrt(east * east + north * north);
      const isNear = sinLat * mast.sinLat + cosLat * mast.cosLat * cosine >= 0;
      const bearingDeg = degrees(Math.atan2(cosLat * sine, mast.cosLat * sinLat - mast.sinLat * cosLat * cosine));
      paths.distancesKm[slot] = isNear ? Math.max(LEAST_KM, KM_PER_RADIAN * Math.asin(length)) : Infinity;
      paths.azimuthsDeg[slot] = bearingDeg < 0 ? bearingDeg + 360 : bearingDeg;
      paths.east[slot] = east / (length || 1);
      paths.north[slot] = north / (length || 1);
    }
  }
}
