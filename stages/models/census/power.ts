// Section 6.1.1: the power that an isotropic antenna receives on each channel, in each pixel, at each height.
import { degrees, radians } from '../angles.js';
import { fromDb } from '../decibels.js';
import { KM_PER_DEGREE, type LatLon } from '../geography.js';
import { MODELS, sweepOf, type ModelKey } from '../propagation/models.js';
import type { Mast, Reception, Sweep } from '../propagation/propagation.js';
import { quickFromDb } from '../propagation/quick-ratio.js';
import { fieldAtErp, fieldToPowerDbm } from '../propagation/reception.js';
import { valueAt } from '../terrain/raster.js';
import { cellsOf, centreOf, type PixelGrid } from './grid.js';
import { Sums } from './sums.js';
import { depressionDeg, verticalGain, type VerticalPattern } from './vertical-pattern.js';

/** Powers are kept as whole hundredths of a dBm. */
export const STEPS_PER_DB = 100;
/** No transmitter reaches the pixel on this channel. */
export const SILENT = -32768;
const KM_PER_RADIAN = degrees(KM_PER_DEGREE);
/** A pixel's centre may fall exactly on a mast. */
const LEAST_KM = 1e-4;

export interface Emitter {
  mast: Mast;
  frequencyMhz: number;
  erpDbm: number;
  /** Relative to `erpDbm`, at rising azimuths from 0 up to 360. Empty for the same power all round. */
  pattern: readonly (readonly [azimuthDeg: number, gainDb: number])[];
  /** Its gain adds to that of `pattern`, in dB. Without it, the power is the same up and down. */
  vertical?: VerticalPattern;
}

export interface Survey extends Reception {
  grid: PixelGrid;
  model: ModelKey;
}

type Vector = readonly [number, number, number];

/** A place as a unit vector from the Earth's centre, with its own east and north. */
function frameAt({ lat, lon }: LatLon): Record<'up' | 'east' | 'north', Vector> {
  const [sinLat, cosLat] = [Math.sin(radians(lat)), Math.cos(radians(lat))];
  const [sinLon, cosLon] = [Math.sin(radians(lon)), Math.cos(radians(lon))];
  return {
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
  };
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** A pattern's gain as a ratio, linear in dB between its azimuths and round through north. */
export class AzimuthGain {
  /** With the last azimuth again before the first, and the first again after the last. */
  readonly #azimuthsDeg: Float64Array;
  readonly #gainsDb: Float64Array;
  /** For each whole degree, the last azimuth that is not past it. */
  readonly #before: Int32Array;

  constructor(pattern: Emitter['pattern']) {
    const [first, last] = [pattern[0]!, pattern.at(-1)!];
    const closed = [[last[0] - 360, last[1]] as const, ...pattern, [first[0] + 360, first[1]] as const];
    this.#azimuthsDeg = Float64Array.from(closed, ([azimuthDeg]) => azimuthDeg);
    this.#gainsDb = Float64Array.from(closed, ([, gainDb]) => gainDb);
    this.#before = new Int32Array(361).map((_, deg) => pattern.findLastIndex(([azimuthDeg]) => azimuthDeg <= deg) + 1);
  }

  /** From 0 to 360. */
  towards(azimuthDeg: number): number {
    const azimuths = this.#azimuthsDeg;
    const gains = this.#gainsDb;
    let from = this.#before[azimuthDeg | 0]!;
    while (azimuths[from + 1]! < azimuthDeg) from++;
    const share = (azimuthDeg - azimuths[from]!) / (azimuths[from + 1]! - azimuths[from]!);
    return quickFromDb(gains[from]! + share * (gains[from + 1]! - gains[from]!));
  }
}

interface Station {
  mast: Mast;
  frame: ReturnType<typeof frameAt>;
  /** Those that share a pattern object share its look-up. */
  emissions: {
    channel: number;
    emitter: number;
    carrier: unknown;
    milliwattsPerField: number;
    pattern: AzimuthGain | undefined;
    vertical: VerticalPattern | undefined;
  }[];
}

interface Receiver {
  centre: LatLon;
  frame: Station['frame'];
  groundM: number;
}

/** The emitters by mast, in an order that does not depend on which channels are computed together. */
function stationsOf(channels: readonly (readonly Emitter[])[], sweep: Sweep): Station[] {
  const stations = new Map<string, Station>();
  const patterns = new Map<string, AzimuthGain>();
  channels.forEach((emitters, channel) => {
    for (const [emitter, { mast, frequencyMhz, erpDbm, pattern, vertical }] of emitters.entries()) {
      const [key, shape] = [`${mast.lat} ${mast.lon} ${mast.altitudeM}`, pattern.join()];
      if (!stations.has(key)) stations.set(key, { mast, frame: frameAt(mast), emissions: [] });
      if (pattern.length > 0 && !patterns.has(shape)) patterns.set(shape, new AzimuthGain(pattern));
      stations.get(key)!.emissions.push({
        channel,
        emitter,
        carrier: sweep.carrier(mast, frequencyMhz),
        milliwattsPerField: fromDb(fieldToPowerDbm(fieldAtErp(0, erpDbm), frequencyMhz)),
        pattern: patterns.get(shape),
        vertical,
      });
    }
  });
  return [...stations.keys()].sort().map((key) => stations.get(key)!);
}

function distanceKmOf(mast: Station['frame'], here: Station['frame']): number {
  const east = dot(mast.up, here.east);
  const north = dot(mast.up, here.north);
  if (dot(mast.up, here.up) < 0) return Infinity;
  return Math.max(LEAST_KM, KM_PER_RADIAN * Math.asin(Math.sqrt(east * east + north * north)));
}

function azimuthDegOf(mast: Station['frame'], here: Station['frame']): number {
  const bearingDeg = degrees(Math.atan2(dot(here.up, mast.east), dot(here.up, mast.north)));
  return bearingDeg < 0 ? bearingDeg + 360 : bearingDeg;
}

/** Adds the station's emitters to the sums of the receiver at `slot`, to which the sweep has moved. */
function addStation(
  { mast, frame, emissions }: Station,
  here: Receiver,
  distanceKm: number,
  azimuthDeg: number,
  sweep: Sweep,
  heightsM: readonly number[],
  sums: Sums,
  slot: number,
): void {
  const east = dot(frame.up, here.frame.east);
  const north = dot(frame.up, here.frame.north);
  const sine = Math.sqrt(east * east + north * north);
  sweep.setPath(mast, distanceKm, azimuthDeg, east / (sine || 1), north / (sine || 1));

  const { pending } = sums;
  let lastPattern: AzimuthGain | undefined;
  let gain = 1;
  for (const { channel, emitter, carrier, milliwattsPerField, pattern, vertical } of emissions) {
    if (pattern !== lastPattern) gain = pattern ? pattern.towards(azimuthDeg) : 1;
    lastPattern = pattern;
    sweep.addFields(carrier, gain * milliwattsPerField, pending, 0);
    for (let height = 0; vertical && height < pending.length; height++) {
      const belowDeg = depressionDeg(distanceKm, mast.altitudeM - (here.groundM + heightsM[height]!));
      pending[height]! *= verticalGain(vertical, azimuthDeg, belowDeg);
    }
    sums.take(slot, channel, emitter);
  }
}

function stepsOf(milliwatts: number): number {
  return Math.max(SILENT, Math.round(((10 * STEPS_PER_DB) / Math.LN10) * Math.log(milliwatts)));
}

/**
 * For each channel, three planes, each by height and then pixel: the sum of its emitters' powers, the power of the
 * strongest of them, and that emitter's index. The last two have only the `sampled` pixels, which rise. Throws a `TerrainGap`.
 */
export function channelSignals(
  survey: Survey,
  channels: readonly (readonly Emitter[])[],
  sampled: Int32Array = cellsOf(survey.grid).map((_, pixel) => pixel),
): Int16Array[] {
  const { grid, ground, model, receiverHeightsM } = survey;
  const [cells, heights] = [cellsOf(grid), receiverHeightsM.length];
  const [sweep, reachKm] = [sweepOf(model, survey), MODELS[model].ranges.distanceKm.atMost];
  const stations = stationsOf(channels, sweep);
  const [plane, leaderPlane] = [heights * cells.length, heights * sampled.length];
  const signals = channels.map(() => new Int16Array(plane + 2 * leaderPlane));
  const receiverAt = (cell: number): Receiver => {
    const centre = centreOf(grid, cell);
    return { centre, frame: frameAt(centre), groundM: ground ? valueAt(ground, centre.lon, centre.lat) : 0 };
  };

  // A model that shares work along radials takes all the pixels, mast by mast. The others share it at each receiver.
  const together = sweep.order ? cells.length : 1;
  const sums = new Sums(together, channels.length, heights);
  const [distancesKm, azimuthsDeg] = [new Float64Array(together), new Float64Array(together)];
  const receivers: Receiver[] = [];
  let movedTo: Receiver | undefined;
  let sample = 0;
  for (let first = 0; first < cells.length; first += together) {
    for (let slot = 0; slot < together; slot++) receivers[slot] = receiverAt(cells[first + slot]!);
    sums.clear();
    for (const station of stations) {
      for (let slot = 0; slot < together; slot++) {
        distancesKm[slot] = distanceKmOf(station.frame, receivers[slot]!.frame);
        azimuthsDeg[slot] = azimuthDegOf(station.frame, receivers[slot]!.frame);
      }
      const order = sweep.order?.(distancesKm, azimuthsDeg);
      for (let turn = 0; turn < together; turn++) {
        const slot = order ? order[turn]! : turn;
        const here = receivers[slot]!;
        if (!(distancesKm[slot]! <= reachKm)) continue;
        if (here !== movedTo) sweep.moveTo?.((movedTo = here).centre);
        addStation(station, here, distancesKm[slot]!, azimuthsDeg[slot]!, sweep, receiverHeightsM, sums, slot);
      }
    }
    for (let slot = 0, from = 0; slot < together; slot++) {
      const isSampled = sampled[sample] === first + slot;
      for (const planes of signals) {
        for (let height = 0; height < heights; height++, from++) {
          planes[height * cells.length + first + slot] = stepsOf(sums.milliwatts[from]!);
          if (!isSampled) continue;
          const to = plane + height * sampled.length + sample;
          planes[to] = stepsOf(sums.leaderMilliwatts[from]!);
          planes[to + leaderPlane] = sums.leaders[from]!;
        }
      }
      if (isSampled) sample++;
    }
  }
  return signals;
}

/** The sums alone. */
export function channelPowers(survey: Survey, channels: readonly (readonly Emitter[])[]): Int16Array[] {
  return channelSignals(survey, channels, new Int32Array());
}
