// What P.1546 takes from the terrain: the mean ground before a transmitter, and the clearance angle at a receiver.
import { degrees, radians } from '../angles.js';
import { KM_PER_DEGREE, wrapLongitude, type LatLon } from '../geography.js';
import { CLEARANCE_DEG } from '../propagation/p1546/field.js';
import { valueAt, valueBetween, type Raster } from './raster.js';

/** Effective height is taken over the ground between these distances from the transmitter. */
export const MEAN_GROUND_KM = { from: 3, to: 15 };
export const CLEARANCE_KM = 16;
const AZIMUTHS = 180;
const RADIAL_SAMPLES = 24;
const LEAST_SLOPE = Math.tan(radians(CLEARANCE_DEG.least));
/** Points to the side of a block. */
const BLOCK = 8;

/** A path needs a height that the terrain lacks. */
export class TerrainGap extends Error {
  readonly place: LatLon;

  constructor({ lat, lon }: LatLon) {
    super(`The terrain has a gap at latitude ${lat}, longitude ${lon}.`);
    this.place = { lat, lon: wrapLongitude(lon) };
  }
}

function* radial(site: LatLon, azimuthDeg: number): Generator<LatLon> {
  const north = Math.cos(radians(azimuthDeg)) / KM_PER_DEGREE;
  const east = Math.sin(radians(azimuthDeg)) / KM_PER_DEGREE / Math.cos(radians(site.lat));
  for (let sample = 0.5; sample < RADIAL_SAMPLES; sample++) {
    const km = MEAN_GROUND_KM.from + ((MEAN_GROUND_KM.to - MEAN_GROUND_KM.from) * sample) / RADIAL_SAMPLES;
    yield { lat: site.lat + km * north, lon: site.lon + km * east };
  }
}

/** At even steps of azimuth, clockwise from north: the mean ground 3 to 15 km out, or else the first gap on the way. */
export function meanGroundsAround(ground: Raster, site: LatLon): (number | LatLon)[] {
  return Array.from({ length: AZIMUTHS }, (_, index) => {
    let sumM = 0;
    for (const place of radial(site, (360 * index) / AZIMUTHS)) {
      sumM += valueAt(ground, place.lon, place.lat);
      if (Number.isNaN(sumM)) return place;
    }
    return Math.round((100 * sumM) / RADIAL_SAMPLES) / 100;
  });
}

export function meanGroundTowards(meanGrounds: readonly (number | LatLon)[], azimuthDeg: number): number {
  const position = (azimuthDeg / 360) * meanGrounds.length;
  const index = Math.floor(position);
  const before = meanGrounds[index % meanGrounds.length]!;
  const after = meanGrounds[(index + 1) % meanGrounds.length]!;
  // A path along the terrain's edge has a radial on one side only.
  if (typeof before !== 'number') {
    if (typeof after !== 'number') throw new TerrainGap(before);
    return after;
  }
  return typeof after === 'number' ? before + (position - index) * (after - before) : before;
}

/** The highest point of each block and of its rim to the east and south. NaN if one of them is a void. */
function blockSummits({ values, columns, rows }: Raster): Float32Array {
  const across = Math.ceil(columns / BLOCK);
  return new Float32Array(across * Math.ceil(rows / BLOCK)).map((_, block) => {
    const [left, top] = [BLOCK * (block % across), BLOCK * Math.floor(block / across)];
    let summitM = -Infinity;
    for (let row = top; row <= top + BLOCK && row < rows; row++) {
      for (let column = left; column <= left + BLOCK && column < columns; column++) {
        summitM = Math.max(summitM, values[row * columns + column]!);
      }
    }
    return summitM;
  });
}

/** The ground as a receiver sees it. The raster is in degrees, and must reach 16 km beyond the receiver. */
export class ReceiverProfile {
  /** For each receiver height, after `lookTowards`. Never under the least that P.1546 tells apart. */
  readonly clearancesDeg: Float64Array;
  groundM = 0.5;
  readonly #ground: Raster;
  readonly #heightsM: Float64Array;
  readonly #lowestM: number;
  /** The index of the highest antenna, whose line is the least steep. */
  readonly #highest: number;
  readonly #summits: Float32Array;
  readonly #stepKm: number;
  /** In columns and rows: where the receiver is, and how far a step towards the transmitter goes. */
  #column = 0.5;
  #row = 0.5;
  #columnsEast = 0.5;
  #columnStep = 0.5;
  #rowStep = 0.5;

  constructor(ground: Raster, receiverHeightsM: readonly number[]) {
    this.#ground = ground;
    this.#heightsM = Float64Array.from(receiverHeightsM);
    this.#lowestM = Math.min(...receiverHeightsM);
    this.#highest = receiverHeightsM.indexOf(Math.max(...receiverHeightsM));
    this.#summits = blockSummits(ground);
    this.#stepKm = ground.yStep * KM_PER_DEGREE;
    this.clearancesDeg = new Float64Array(receiverHeightsM.length);
  }

  moveTo({ lat, lon }: LatLon): void {
    const { x, y, xStep, yStep } = this.#ground;
    this.#column = (lon - x) / xStep;
    this.#row = (y - lat) / yStep;
    this.#columnsEast = yStep / xStep / Math.cos(radians(lat));
    this.groundM = this.#besideVoids(this.#column, this.#row);
  }

  /** `east` and `north` make a unit vector. The angles clear all ground within 16 km, and not past the transmitter. */
  lookTowards(east: number, north: number, distanceKm: number): void {
    const columnStep = (this.#columnStep = east * this.#columnsEast);
    const rowStep = (this.#rowStep = -north);
    const steps = Math.floor(Math.min(CLEARANCE_KM, distanceKm) / this.#stepKm);
    const stretch = Math.max(1, Math.floor(BLOCK / Math.max(1, this.#columnsEast)));
    const summits = this.#summits;
    const across = Math.ceil(this.#ground.columns / BLOCK);
    const stepM = 1000 * this.#stepKm;
    // Until the end these are metres of rise for each step.
    const rises = this.clearancesDeg;
    const floorRise = LEAST_SLOPE * stepM;
    for (let height = 0; height < rises.length; height++) rises[height] = floorRise;
    // A stretch lies within two by two blocks. If all four are under the line so far, it hides nothing.
    for (let first = 1; first <= steps; first += stretch) {
      const last = Math.min(steps, first + stretch - 1);
      const fromColumn = ((this.#column + first * columnStep) / BLOCK) | 0;
      const toColumn = ((this.#column + last * columnStep) / BLOCK) | 0;
      const fromRow = (((this.#row + first * rowStep) / BLOCK) | 0) * across;
      const toRow = (((this.#row + last * rowStep) / BLOCK) | 0) * across;
      const lineM = this.groundM + this.#lowestM + rises[this.#highest]! * first;
      const isUnder =
        summits[fromRow + fromColumn]! <= lineM &&
        summits[fromRow + toColumn]! <= lineM &&
        summits[toRow + fromColumn]! <= lineM &&
        summits[toRow + toColumn]! <= lineM;
      if (!isUnder) this.#clear(first, last);
    }
    for (let height = 0; height < rises.length; height++) {
      const rise = rises[height]!;
      rises[height] = rise === floorRise ? CLEARANCE_DEG.least : degrees(Math.atan(rise / stepM));
    }
  }

  /** Lifts the lines over the ground at these steps. The census spends most of its time here, so it is written out. */
  #clear(first: number, last: number): void {
    const { values, columns } = this.#ground;
    const heightsM = this.#heightsM;
    const rises = this.clearancesDeg;
    const lowestAntennaM = this.groundM + this.#lowestM;
    for (let step = first; step <= last; step++) {
      const column = this.#column + step * this.#columnStep;
      const row = this.#row + step * this.#rowStep;
      const left = column | 0;
      const top = row | 0;
      const at = top * columns + left;
      const upper = values[at]! + (column - left) * (values[at + 1]! - values[at]!);
      const lower = values[at + columns]! + (column - left) * (values[at + columns + 1]! - values[at + columns]!);
      let groundM = upper + (row - top) * (lower - upper);
      if (groundM <= lowestAntennaM + rises[this.#highest]! * step) continue;
      if (Number.isNaN(groundM)) groundM = this.#besideVoids(column, row);
      for (let height = 0; height < rises.length; height++) {
        const rise = (groundM - this.groundM - heightsM[height]!) / step;
        if (rise > rises[height]!) rises[height] = rise;
      }
    }
  }

  /** On a path under 15 km: the mean ground from a fifth of the way from the transmitter to the receiver. */
  meanGroundM(distanceKm: number): number {
    const steps = (0.8 * distanceKm) / this.#stepKm;
    const samples = Math.ceil(steps);
    let sumM = 0;
    for (let sample = 0.5; sample < samples; sample++) {
      const step = (steps * sample) / samples;
      sumM += this.#besideVoids(this.#column + step * this.#columnStep, this.#row + step * this.#rowStep);
    }
    return sumM / samples;
  }

  #besideVoids(column: number, row: number): number {
    const groundM = valueBetween(this.#ground, column, row);
    if (!Number.isNaN(groundM)) return groundM;
    const { x, y, xStep, yStep } = this.#ground;
    throw new TerrainGap({ lat: y - row * yStep, lon: x + column * xStep });
  }
}
