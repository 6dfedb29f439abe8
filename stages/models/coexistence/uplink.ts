// Case 2 of section 5.2: a DVB-T transmitter interferes with the LTE uplink.
import { fromDb, logFromDb, toDb } from '../decibels.js';
import { hexCells, pointInCells, type HexCell, type HexLayout } from '../hex-layout.js';
import { momentsOf, type Moments } from '../monte-carlo.js';
import { Tabulated } from '../numerics/tabulate.js';
import { lossOf, type ModelLink } from '../propagation/models.js';
import { fieldToPowerDbm, noisePowerDbm } from '../propagation/reception.js';
import { randomStream, type Random } from '../random/generator.js';
import { lognormalSampler } from '../random/samplers.js';
import { fieldOf, type Broadcast } from './broadcast.js';

const RESOURCE_BLOCK_MHZ = 0.18;

export interface UplinkNetwork {
  layout: HexLayout;
  link: ModelLink;
  /** In the inner cells. */
  users: number;
  /** The outer cells have users at the same density, who only interfere. */
  loadOuterCells: boolean;
  /** What one station has to share out. */
  stationBandMhz: number;
  stationGainDbi: number;
  userGainDbi: number;
  maxPowerDbm: number;
  /** LTE's open-loop power control: P0 for one resource block, and the share of the path loss that is made up. */
  targetPowerDbm: number;
  compensation: number;
  noiseFigureDb: number;
  shadowingDb: number;
}

/** A row of Table 5.2. */
export interface Scheme {
  sinrDb: number;
  bitsPerHz: number;
}

interface User {
  station: number;
  isInner: boolean;
  bandMhz: number;
  /** At the station, in mW/MHz. */
  signalDensity: number;
}

/** A drop of users, before any television interference. */
export interface UplinkInstance {
  users: User[];
  /** Noise and the network's own interference at each station, in mW/MHz. */
  floorDensity: number[];
}

/** A user's place in the network: the gain to every station, and the strongest one, which serves. */
interface Drop {
  station: number;
  gains: Float64Array;
  isInner: boolean;
}

function dropUsers(random: Random, network: UplinkNetwork, cells: HexCell[], pathGain: Tabulated): Drop[] {
  const { layout, users: innerCount } = network;
  const [inner, outer] = [cells.filter((cell) => cell.isInner), cells.filter((cell) => !cell.isInner)];
  const total = innerCount + (network.loadOuterCells ? Math.round((innerCount * outer.length) / inner.length) : 0);
  const sampleShadowing = lognormalSampler(0, logFromDb(network.shadowingDb));
  const allGains = new Float64Array(total * cells.length);

  return Array.from({ length: total }, (_, index) => {
    const { xKm, yKm } = pointInCells(random, index < innerCount ? inner : outer, layout.cellRadiusKm);
    const gains = allGains.subarray(index * cells.length, (index + 1) * cells.length);
    sampleShadowing(random, gains);
    let station = 0;
    for (let cell = 0; cell < cells.length; cell++) {
      gains[cell]! *= pathGain.at(Math.sqrt((cells[cell]!.xKm - xKm) ** 2 + (cells[cell]!.yKm - yKm) ** 2));
      if (gains[cell]! > gains[station]!) station = cell;
    }
    return { station, gains, isInner: index < innerCount };
  });
}

/**
 * A station shares its band equally among its users (round robin in frequency). Users hop over that band, so each
 * station hears the mean density of the other cells on its frequency.
 */
function transmit(
  drops: readonly Drop[],
  network: UplinkNetwork,
  onSameChannel: readonly number[][],
  targetPowerDbm: number,
): UplinkInstance {
  const { stationBandMhz, maxPowerDbm, compensation } = network;
  const load = onSameChannel.map(() => 0);
  for (const { station } of drops) load[station]!++;
  const floorDensity = Array<number>(load.length).fill(fromDb(noisePowerDbm(1, network.noiseFigureDb)));
  const users = drops.map(({ station, gains, isInner }) => {
    const bandMhz = stationBandMhz / load[station]!;
    const wantedDbm = targetPowerDbm + toDb(bandMhz / RESOURCE_BLOCK_MHZ) - compensation * toDb(gains[station]!);
    const powerMw = fromDb(Math.min(maxPowerDbm, wantedDbm));
    for (const cell of onSameChannel[station]!) floorDensity[cell]! += (powerMw * gains[cell]!) / stationBandMhz;
    return { station, isInner, bandMhz, signalDensity: (powerMw * gains[station]!) / bandMhz };
  });
  return { users, floorDensity };
}

/** No user is farther than this from any station. */
export function longestLinkKm(layout: HexLayout): number {
  return 2 * Math.max(...hexCells(layout).map(({ xKm, yKm }) => Math.hypot(xKm, yKm))) + layout.cellRadiusKm;
}

export function drawUplink(seed: string, instances: number, network: UplinkNetwork): UplinkInstance[] {
  return drawUplinks(seed, instances, network, [network.targetPowerDbm])[0]!;
}

/** The same drops of users under each power target. */
export function drawUplinks(
  seed: string,
  instances: number,
  network: UplinkNetwork,
  targetPowersDbm: readonly number[],
): UplinkInstance[][] {
  const cells = hexCells(network.layout);
  const lossDb = lossOf(network.link);
  const reachKm = longestLinkKm(network.layout);
  const pathGain = new Tabulated(
    (km) => fromDb(network.stationGainDbi + network.userGainDbi - lossDb(km)),
    reachKm / 50,
    reachKm,
    5000,
  );
  const onSameChannel = cells.map(({ reuse }, station) =>
    [...cells.keys()].filter((cell) => cell !== station && cells[cell]!.reuse === reuse),
  );
  const random = randomStream(seed, 'users');
  const drawn = targetPowersDbm.map((): UplinkInstance[] => []);
  for (let instance = 0; instance < instances; instance++) {
    const drops = dropUsers(random, network, cells, pathGain);
    targetPowersDbm.forEach((targetDbm, index) =>
      drawn[index]!.push(transmit(drops, network, onSameChannel, targetDbm)),
    );
  }
  return drawn;
}

export interface TvInterferer {
  broadcast: Broadcast;
  bandwidthMhz: number;
  /** From the mast to the network's centre. */
  distanceKm: number;
}

/** Over instances. */
export interface UplinkOutcome {
  /** The mean of the inner stations, in Mbit/s. */
  throughputMbps: Moments;
  /** Of the inner users: those that are blocked, then those on each scheme. */
  shares: Moments[];
}

/** Link adaptation gives each user the fastest scheme that its SINR allows. `schemes` must rise in SINR. */
export function uplinkOutcome(
  network: UplinkNetwork,
  instances: readonly UplinkInstance[],
  schemes: readonly Scheme[],
  tv: TvInterferer | null,
): UplinkOutcome {
  const cells = hexCells(network.layout);
  const innerStations = cells.filter((cell) => cell.isInner).length;
  const fieldAt = tv && fieldOf(tv.broadcast);
  const tvDensity = cells.map(({ xKm, yKm }) => {
    if (!tv || !fieldAt) return 0;
    const field = fieldAt(Math.hypot(tv.distanceKm + xKm, yKm));
    return fromDb(fieldToPowerDbm(field, tv.broadcast.frequencyMhz) + network.stationGainDbi) / tv.bandwidthMhz;
  });
  const thresholds = schemes.map(({ sinrDb }) => fromDb(sinrDb));

  const tallies = instances.map(({ users, floorDensity }) => {
    const counts = Array<number>(schemes.length + 1).fill(0);
    let totalMbps = 0;
    for (const { station, isInner, bandMhz, signalDensity } of users) {
      const sinr = signalDensity / (floorDensity[station]! + tvDensity[station]!);
      let level = 0;
      while (level < thresholds.length && sinr >= thresholds[level]!) level++;
      if (isInner) counts[level]!++;
      if (level > 0 && cells[station]!.isInner) totalMbps += bandMhz * schemes[level - 1]!.bitsPerHz;
    }
    return { counts, totalMbps };
  });
  return {
    throughputMbps: momentsOf(tallies.length, (i) => tallies[i]!.totalMbps / innerStations),
    shares: tallies[0]!.counts.map((_, level) =>
      momentsOf(tallies.length, (i) => tallies[i]!.counts[level]! / network.users),
    ),
  };
}
