// Section 6.1.1: the power that an isotropic antenna receives on each channel, in each pixel, at each height.
import { fromDb } from '../decibels.js';
import type { LatLon } from '../geography.js';
import { MODELS, sweepOf, type ModelKey } from '../propagation/models.js';
import type { Mast, Reception, Sweep } from '../propagation/propagation.js';
import { quickFromDb } from '../propagation/quick-ratio.js';
import { fieldAtErp, fieldToPowerDbm } from '../propagation/reception.js';
import { valueAt } from '../terrain/raster.js';
import { cellsOf, type PixelGrid } from './grid.js';
import { frameAt, Receivers, roomForPaths, type Frame, type Paths } from './receivers.js';
import { Sums } from './sums.js';
import { depressionDeg, verticalGain, type VerticalPattern } from './vertical-pattern.js';

/** Powers are kept as whole hundredths of a dBm. */
export const STEPS_PER_DB = 100;
/** No transmitter reaches the pixel on this channel. */
export const SILENT = -32768;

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
  frame: Frame;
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

/** Adds the station's emitters to the sums of the receiver at `slot`, to which the sweep has moved. */
function addStation(
  { mast, emissions }: Station,
  here: LatLon,
  paths: Paths,
  sweep: Sweep,
  { ground, receiverHeightsM }: Survey,
  sums: Sums,
  slot: number,
): void {
  const distanceKm = paths.distancesKm[slot]!;
  const azimuthDeg = paths.azimuthsDeg[slot]!;
  sweep.setPath(mast, distanceKm, azimuthDeg, paths.east[slot]!, paths.north[slot]!);

  const { pending } = sums;
  let lastPattern: AzimuthGain | undefined;
  let gain = 1;
  let groundM: number | undefined;
  for (const { channel, emitter, carrier, milliwattsPerField, pattern, vertical } of emissions) {
    if (pattern !== lastPattern) gain = pattern ? pattern.towards(azimuthDeg) : 1;
    lastPattern = pattern;
    sweep.addFields(carrier, gain * milliwattsPerField, pending, 0);
    for (let height = 0; vertical && height < pending.length; height++) {
      groundM ??= ground ? valueAt(ground, here.lon, here.lat) : 0;
      const belowDeg = depressionDeg(distanceKm, mast.altitudeM - (groundM + receiverHeightsM[height]!));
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
  const { grid, model, receiverHeightsM } = survey;
  const receivers = new Receivers(grid);
  const [pixels, heights] = [receivers.count, receiverHeightsM.length];
  const [sweep, reachKm] = [sweepOf(model, survey), MODELS[model].ranges.distanceKm.atMost];
  const stations = stationsOf(channels, sweep);
  const [plane, leaderPlane] = [heights * pixels, heights * sampled.length];
  const signals = channels.map(() => new Int16Array(plane + 2 * leaderPlane));

  // A model that shares work along radials takes all the pixels, mast by mast. The others share it at each receiver.
  const together = sweep.order ? pixels : 1;
  const sums = new Sums(together, channels.length, heights);
  const paths = roomForPaths(together);
  let [movedTo, here] = [-1, receivers.centreOf(0)];
  let sample = 0;
  for (let first = 0; first < pixels; first += together) {
    sums.clear();
    for (const station of stations) {
      receivers.trace(station.frame, first, paths);
      const order = sweep.order?.(paths.distancesKm, paths.azimuthsDeg);
      for (let turn = 0; turn < together; turn++) {
        const slot = order ? order[turn]! : turn;
        if (!(paths.distancesKm[slot]! <= reachKm)) continue;
        if (first + slot !== movedTo) {
          here = receivers.centreOf((movedTo = first + slot));
          sweep.moveTo?.(here);
        }
        addStation(station, here, paths, sweep, survey, sums, slot);
      }
    }
    for (let slot = 0, from = 0; slot < together; slot++) {
      const isSampled = sampled[sample] === first + slot;
      for (const planes of signals) {
        for (let height = 0; height < heights; height++, from++) {
          planes[height * pixels + first + slot] = stepsOf(sums.milliwatts[from]!);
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
