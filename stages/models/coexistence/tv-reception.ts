// Case 1 of section 5.2: LTE base stations interfere with rooftop DVB-T reception.
import { fromDb, toDb } from '../decibels.js';
import type { Site } from '../hex-layout.js';
import { BATCH, Kernel } from '../kernel/kernel.js';
import { momentsOf, momentsOfValues, type Moments } from '../monte-carlo.js';
import { normalCdf } from '../numerics/normal.js';
import { Tabulated } from '../numerics/tabulate.js';
import type { ModelLink } from '../propagation/models.js';
import { fieldToPowerDbm, type Polarisation } from '../propagation/reception.js';
import { randomStream } from '../random/generator.js';
import { normal } from '../random/ziggurat.js';
import { fieldOf, type Broadcast } from './broadcast.js';
import { GAIN_STEPS, gainTable, LEAST_KM2, powerTable } from './link-tables.js';
import { drawShadowing } from './shadowing.js';

/** Which links have their lognormal fading drawn. */
export const FADED_LINKS = ['none', 'wanted', 'all'] as const;
export type FadedLinks = (typeof FADED_LINKS)[number];

const LINKS_PER_BATCH = 8192;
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
  stationFades: Float32Array;
}

/** Most scenarios differ only in the mast, and so have the same fades as the last. */
let lastFades: { key: string; fades: Float32Array } | undefined;

function stationFadesOf(seed: string, links: number, sdDb: number): Float32Array {
  if (sdDb === 0) return new Float32Array(links).fill(1);
  const key = [seed, links, sdDb].join();
  if (lastFades?.key !== key) lastFades = { key, fades: drawShadowing(randomStream(seed, 'stations'), links, sdDb) };
  return lastFades.fades;
}

/** Uniform over the coverage disc, with the mast at the origin. */
export function drawReceivers(seed: string, count: number, scenario: TvScenario): TvReceivers {
  const { broadcast, radiusKm, aerialGainDb, fading, fadingSdDb, stations } = scenario;
  const random = randomStream(seed, 'receivers');
  const field = new Tabulated(fieldOf(broadcast), radiusKm / 20, radiusKm, 1000);
  const powerOverFieldDb = fieldToPowerDbm(0, broadcast.frequencyMhz) + aerialGainDb;
  const column = (): Float64Array => new Float64Array(count);
  const receivers = {
    xKm: column(),
    yKm: column(),
    medianDbm: column(),
    fadeDb: column(),
    stationFades: stationFadesOf(seed, count * stations.length, fading === 'all' ? fadingSdDb : 0),
  };
  for (let i = 0; i < count; i++) {
    const distanceKm = radiusKm * Math.sqrt(random.uniform());
    const angle = 2 * Math.PI * random.uniform();
    receivers.xKm[i] = distanceKm * Math.cos(angle);
    receivers.yKm[i] = distanceKm * Math.sin(angle);
    receivers.medianDbm[i] = field.at(distanceKm) + powerOverFieldDb;
    receivers.fadeDb[i] = normal(random) * (fading === 'none' ? 0 : fadingSdDb);
  }
  return receivers;
}

/** From the far side of the coverage disc to the farthest station. */
export function longestPathKm({ radiusKm, stations }: TvScenario, gapKm: number): number {
  return radiusKm + Math.max(...stations.map(({ xKm, yKm }) => Math.hypot(radiusKm + gapKm + xKm, yKm)));
}

/** The power sum at each receiver, whose aerial points at the mast. `gapKm` runs from the coverage edge to the network's centre. */
export function interferenceMw(scenario: TvScenario, receivers: TvReceivers, gapKm: number): Float64Array {
  const { radiusKm, stations, stationEirpDbm, aerialGainDb, stationLink, polarisation } = scenario;
  const powersMw = powerTable(stationLink, stationEirpDbm + aerialGainDb, longestPathKm(scenario, gapKm));
  const sums = new Float64Array(receivers.xKm.length);
  const perBatch = Math.min(BATCH, Math.ceil(LINKS_PER_BATCH / stations.length));
  Kernel.run((kernel) => {
    const [powers, gains] = [kernel.bufferOf(powersMw), kernel.bufferOf(gainTable(polarisation))];
    const stationX = kernel.bufferOf(stations.map(({ xKm }) => radiusKm + gapKm + xKm));
    const stationY = kernel.bufferOf(stations.map(({ yKm }) => yKm));
    const [out, x, y] = [kernel.buffer(), kernel.buffer(), kernel.buffer()];
    const fades = kernel.buffer(0, perBatch * stations.length);
    for (let first = 0; first < sums.length; first += perBatch) {
      const count = Math.min(perBatch, sums.length - first);
      const end = first + count;
      kernel.view(x).set(receivers.xKm.subarray(first, end));
      kernel.view(y).set(receivers.yKm.subarray(first, end));
      const faded = receivers.stationFades.subarray(first * stations.length, end * stations.length);
      kernel.view(fades, faded.length).set(faded);
      // prettier-ignore
      kernel.passes.sumLinks(out, x, y, count, stationX, stationY, stations.length, fades, powers, LEAST_KM2, gains, GAIN_STEPS);
      sums.set(kernel.view(out, count), first);
    }
  });
  return sums;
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
  const noiseMw = fromDb(noiseDbm);
  const losses = new Float64Array(medianDbm.length);
  for (let i = 0; i < losses.length; i++) {
    const quietDb = medianDbm[i]! - requiredSinrDb - noiseDbm;
    const disturbedDb = quietDb - toDb(1 + interference[i]! / noiseMw);
    losses[i] =
      fading === 'none'
        ? Number(quietDb >= 0 && disturbedDb < 0)
        : served.at(quietDb / fadingSdDb) - served.at(disturbedDb / fadingSdDb);
  }
  return momentsOfValues(losses);
}
