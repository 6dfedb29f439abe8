// Case 1 of section 5.2: LTE base stations interfere with rooftop DVB-T reception.
import { degrees } from '../angles.js';
import { fromDb, logFromDb, toDb } from '../decibels.js';
import type { Site } from '../hex-layout.js';
import { momentsOf, type Moments } from '../monte-carlo.js';
import { normalCdf } from '../numerics/normal.js';
import { Tabulated } from '../numerics/tabulate.js';
import { lossOf, type ModelLink } from '../propagation/models.js';
import { fieldToPowerDbm, tvAerialGainDb, type Polarisation } from '../propagation/reception.js';
import { randomStream } from '../random/generator.js';
import { lognormalSampler } from '../random/samplers.js';
import { normal } from '../random/ziggurat.js';
import { broadcastField, type Broadcast } from './broadcast.js';

/** Which links have their lognormal fading drawn. */
export const FADED_LINKS = ['none', 'wanted', 'all'] as const;
export type FadedLinks = (typeof FADED_LINKS)[number];

/** The table of path gains starts where they are smooth enough for this step to cost under 0.005 dB. */
const [TABLE_FROM_KM, TABLE_STEP_KM] = [1, 0.02];
const MASK_STEPS = 4000;
const MEDIAN_BATCHES = 20;
/** In standard deviations. */
const NORMAL_REACH = 18;

let normalTable: Tabulated | undefined;

export interface TvScenario {
  broadcast: Broadcast;
  radiusKm: number;
  /** The aerial's gain less its feeder's loss. */
  aerialGainDb: number;
  noiseDbm: number;
  requiredSinrDb: number;
  fading: FadedLinks;
  fadingSdDb: number;
  /** About the network's centre; x points away from the mast. */
  stations: Site[];
  stationEirpDbm: number;
  stationLink: ModelLink;
  polarisation: Polarisation;
}

/** One receiver for each index. */
export interface TvReceivers {
  xKm: Float64Array;
  yKm: Float64Array;
  /** The wanted signal's median, and its fading about that. */
  medianDbm: Float64Array;
  fadeDb: Float64Array;
  /** Linear, station by station for each receiver in turn. */
  stationFades: Float64Array;
}

/** Uniform over the coverage disc, with the mast at the origin. */
export function drawReceivers(seed: string, count: number, scenario: TvScenario): TvReceivers {
  const { broadcast, radiusKm, aerialGainDb, fading, fadingSdDb, stations } = scenario;
  const random = randomStream(seed, 'receivers');
  const field = new Tabulated((distanceKm) => broadcastField(broadcast, distanceKm), radiusKm / 20, radiusKm, 1000);
  const column = (): Float64Array => new Float64Array(count);
  const receivers = {
    xKm: column(),
    yKm: column(),
    medianDbm: column(),
    fadeDb: column(),
    stationFades: new Float64Array(count * stations.length),
  };
  for (let i = 0; i < count; i++) {
    const [distanceKm, angle] = [radiusKm * Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform()];
    receivers.xKm[i] = distanceKm * Math.cos(angle);
    receivers.yKm[i] = distanceKm * Math.sin(angle);
    receivers.medianDbm[i] = fieldToPowerDbm(field.at(distanceKm), broadcast.frequencyMhz) + aerialGainDb;
    receivers.fadeDb[i] = normal(random) * (fading === 'none' ? 0 : fadingSdDb);
  }
  if (fading === 'all')
    lognormalSampler(0, logFromDb(fadingSdDb))(randomStream(seed, 'stations'), receivers.stationFades);
  else receivers.stationFades.fill(1);
  return receivers;
}

/** From the far side of the coverage disc to the farthest station. */
export function longestPathKm({ radiusKm, stations }: TvScenario, gapKm: number): number {
  return radiusKm + Math.max(...stations.map(({ xKm, yKm }) => Math.hypot(radiusKm + gapKm + xKm, yKm)));
}

/** What one station delivers, along the aerial's axis, and that aerial's gain by the cosine of the angle off it. */
interface LinkTables {
  powerAt: (pathKm: number) => number;
  /** Every `TABLE_STEP_KM` from zero. It grows as longer paths are asked for. */
  powersMw: number[];
  /** From 90 degrees to the axis. Behind that the gain is the same all round. */
  gains: Float64Array;
}

/** Most scenarios differ only in the mast, which these tables do not depend on. */
const tablesByLink = new Map<string, LinkTables>();
const MAX_TABLES = 16;

function linkTables(scenario: TvScenario, reachKm: number): LinkTables {
  const { stationEirpDbm, aerialGainDb, stationLink, polarisation } = scenario;
  // This refuses a path out of the model's range; the table may then end a step past it.
  lossOf(stationLink)(reachKm);
  const lossDb = lossOf({ ...stationLink, extrapolate: true });
  const key = JSON.stringify([stationEirpDbm, aerialGainDb, stationLink, polarisation]);
  const tables = tablesByLink.get(key) ?? {
    powerAt: (pathKm) => fromDb(stationEirpDbm + aerialGainDb - lossDb(pathKm)),
    powersMw: [],
    gains: new Float64Array(MASK_STEPS + 2).map((_, step) =>
      fromDb(tvAerialGainDb(degrees(Math.acos(Math.min(1, step / MASK_STEPS))), polarisation)),
    ),
  };
  for (let step = tables.powersMw.length; step < reachKm / TABLE_STEP_KM + 2; step++) {
    tables.powersMw.push(tables.powerAt(Math.max(TABLE_FROM_KM, step * TABLE_STEP_KM)));
  }
  if (tablesByLink.size >= MAX_TABLES) tablesByLink.clear();
  tablesByLink.set(key, tables);
  return tables;
}

/** The power sum at each receiver, whose aerial points at the mast. `gapKm` runs from the coverage edge to the network's centre. */
export function interferenceMw(scenario: TvScenario, receivers: TvReceivers, gapKm: number): Float64Array {
  const { radiusKm, stations } = scenario;
  const tables = linkTables(scenario, longestPathKm(scenario, gapKm));
  const stationX = Float64Array.from(stations, (station) => radiusKm + gapKm + station.xKm);
  const stationY = Float64Array.from(stations, (station) => station.yKm);
  const sums = new Float64Array(receivers.xKm.length);
  for (let i = 0; i < sums.length; i++) sums[i] = sumLinks(receivers, i, stationX, stationY, tables);
  return sums;
}

/** Chapter 5 spends most of its time here, so the interpolation is written out: `Tabulated` takes twice as long. */
function sumLinks(
  { xKm, yKm, stationFades }: TvReceivers,
  receiver: number,
  stationX: Float64Array,
  stationY: Float64Array,
  { powerAt, powersMw, gains }: LinkTables,
): number {
  const x = xKm[receiver]!;
  const y = yKm[receiver]!;
  const toMast = -MASK_STEPS / Math.sqrt(x * x + y * y);
  const count = stationX.length;
  let sum = 0;
  for (let station = 0; station < count; station++) {
    const dx = stationX[station]! - x;
    const dy = stationY[station]! - y;
    const pathKm = Math.sqrt(dx * dx + dy * dy);
    const along = pathKm * (1 / TABLE_STEP_KM);
    const step = along | 0;
    const powerMw =
      pathKm < TABLE_FROM_KM
        ? +powerAt(pathKm)
        : powersMw[step]! + (along - step) * (powersMw[step + 1]! - powersMw[step]!);
    const ahead = (dx * x + dy * y) * toMast;
    let gain = gains[0]!;
    if (ahead > 0) {
      const cosine = ahead / pathKm;
      const below = cosine | 0;
      gain = gains[below]! + (cosine - below) * (gains[below + 1]! - gains[below]!);
    }
    sum += stationFades[receiver * count + station]! * powerMw * gain;
  }
  return sum;
}

export function sinrDb(
  { noiseDbm }: TvScenario,
  { medianDbm, fadeDb }: TvReceivers,
  interference: Float64Array,
): Float64Array {
  const noiseMw = fromDb(noiseDbm);
  return medianDbm.map((signalDbm, i) => signalDbm + fadeDb[i]! - toDb(noiseMw + interference[i]!));
}

/** How far the interference lowers the median SINR. The receivers are split into batches, whose scatter gives the error. */
export function medianFallDb(scenario: TvScenario, receivers: TvReceivers, interference: Float64Array): Moments {
  const quiet = sinrDb(scenario, receivers, new Float64Array(interference.length));
  const disturbed = sinrDb(scenario, receivers, interference);
  const batches = Math.min(MEDIAN_BATCHES, quiet.length);
  const median = (values: Float64Array, batch: number): number => {
    const sorted = values.subarray((batch * values.length) / batches, ((batch + 1) * values.length) / batches).sort();
    return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
  };
  return momentsOf(batches, (batch) => median(quiet, batch) - median(disturbed, batch));
}

/**
 * The share of receivers that are served without the interference and not with it. The wanted signal's fading is
 * averaged exactly instead of drawn, which gives the same mean with a smaller error.
 */
export function coverageLoss(scenario: TvScenario, { medianDbm }: TvReceivers, interference: Float64Array): Moments {
  const { noiseDbm, requiredSinrDb, fading, fadingSdDb } = scenario;
  const served = (normalTable ??= new Tabulated(normalCdf, -NORMAL_REACH, NORMAL_REACH, 4000));
  const servedAt = (marginDb: number): number =>
    fading === 'none' ? Number(marginDb >= 0) : served.at(marginDb / fadingSdDb);
  const noiseMw = fromDb(noiseDbm);
  return momentsOf(medianDbm.length, (i) => {
    const allowedDbm = medianDbm[i]! - requiredSinrDb;
    return servedAt(allowedDbm - noiseDbm) - servedAt(allowedDbm - toDb(noiseMw + interference[i]!));
  });
}
