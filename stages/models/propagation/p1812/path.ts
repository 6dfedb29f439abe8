// P.1812 over one path whose profile is given.
import { azimuthDeg, placeAlong, type LatLon } from '../../geography.js';
import { OutOfRangeError, requireChoice, requireRange, requireWithin } from '../../range.js';
import { ZONES, type ProfilePoint } from '../../terrain/cover.js';
import { GrowingProfile } from './growing-profile.js';
import { PathLoss } from './loss.js';
import { P1812_POLARISATIONS, radioOf, type P1812Polarisation } from './radio.js';

export const P1812_NAME = 'ITU-R P.1812';
export const P1812_RANGES = {
  frequencyMhz: { atLeast: 30, atMost: 6000 },
  distanceKm: { above: 0, atMost: 3000 },
  baseHeightM: { atLeast: 1, atMost: 3000 },
  mobileHeightM: { atLeast: 1, atMost: 3000 },
  timePct: { atLeast: 1, atMost: 50 },
};
export const P1812_LATITUDES = { atLeast: -80, atMost: 80 };
/** A temperate climate. The ITU's maps of the two refractivities may not be passed on. */
export const USUAL = { deltaN: 45, n0: 325, latitudeDeg: 45, polarisation: 'horizontal', coastKm: 500 } as const;

export interface P1812Path {
  /** From the transmitter, at 0 km, to the receiver: at least three points, up to 3000 km. */
  profile: readonly ProfilePoint[];
  /** 30 to 6000. */
  frequencyMhz: number;
  /** Over the bare ground: 1 to 3000. */
  txHeightM: number;
  rxHeightM: number;
  /** The loss is not exceeded for this share of the time: 1 to 50, and 50 unless given. */
  timePct?: number;
  /** The same for locations: 1 to 99, and 50 unless given. */
  locationPct?: number;
  /** 5.5 unless given, as in digital television planning. */
  locationSdDb?: number;
  /** Horizontal unless given. */
  polarisation?: P1812Polarisation;
  /** They give only the latitude of the path's middle, which is 45 degrees without them. */
  ends?: { tx: LatLon; rx: LatLon };
  /** The fall of refractivity over the lowest km, N-units: 45 unless given. */
  deltaN?: number;
  /** The refractivity at sea level, N-units: 325 unless given. */
  n0?: number;
  /** The land between each end and the coast, along the path. Far unless given, and 0 for an end at sea. */
  txCoastKm?: number;
  rxCoastKm?: number;
}

function requireProfile(profile: readonly ProfilePoint[]): void {
  if (!(profile?.length >= 3)) throw new OutOfRangeError(`${P1812_NAME}: profile must have at least 3 points.`);
  profile.forEach(({ distanceKm, heightM, clutterM = 0, zone = 'inland' }, index) => {
    const [name, beforeKm] = [`profile[${index}]`, profile[index - 1]?.distanceKm];
    const isInOrder = beforeKm === undefined ? distanceKm === 0 : distanceKm > beforeKm;
    requireRange(P1812_NAME, `${name}.distanceKm`, distanceKm, isInOrder, index > 0 ? `over ${beforeKm}` : '0');
    requireRange(P1812_NAME, `${name}.heightM`, heightM, Math.abs(heightM) <= 1e4, 'from -10000 to 10000');
    requireWithin(P1812_NAME, `${name}.clutterM`, clutterM, { atLeast: 0, atMost: 1000 });
    requireChoice(P1812_NAME, `${name}.zone`, zone, ZONES);
  });
  requireWithin(P1812_NAME, "the profile's length in km", profile.at(-1)!.distanceKm, P1812_RANGES.distanceKm);
}

function middleLatitude({ ends, profile }: P1812Path): number {
  if (!ends) return USUAL.latitudeDeg;
  for (const end of ['tx', 'rx'] as const) {
    requireWithin(P1812_NAME, `ends.${end}.lat`, ends[end].lat, P1812_LATITUDES);
    requireWithin(P1812_NAME, `ends.${end}.lon`, ends[end].lon, { atLeast: -360, atMost: 360 });
  }
  return placeAlong(ends.tx, azimuthDeg(ends.tx, ends.rx), profile.at(-1)!.distanceKm / 2).lat;
}

/** The basic transmission loss in dB by ITU-R P.1812-8, outdoors. */
export function p1812Loss(path: P1812Path): number {
  const { profile: points, frequencyMhz, txHeightM, rxHeightM, timePct = 50, locationPct = 50 } = path;
  const { locationSdDb = 5.5, polarisation = USUAL.polarisation, deltaN = USUAL.deltaN, n0 = USUAL.n0 } = path;
  const { txCoastKm = USUAL.coastKm, rxCoastKm = USUAL.coastKm } = path;
  requireProfile(points);
  requireWithin(P1812_NAME, 'frequencyMhz', frequencyMhz, P1812_RANGES.frequencyMhz);
  requireWithin(P1812_NAME, 'txHeightM', txHeightM, P1812_RANGES.baseHeightM);
  requireWithin(P1812_NAME, 'rxHeightM', rxHeightM, P1812_RANGES.mobileHeightM);
  requireWithin(P1812_NAME, 'timePct', timePct, P1812_RANGES.timePct);
  requireWithin(P1812_NAME, 'locationPct', locationPct, { atLeast: 1, atMost: 99 });
  requireRange(P1812_NAME, 'deltaN', deltaN, deltaN > 0 && deltaN < 157, 'over 0 and under 157');
  for (const [name, value] of Object.entries({ locationSdDb, n0, txCoastKm, rxCoastKm })) {
    requireRange(P1812_NAME, name, value, value >= 0 && value < Infinity, '>= 0');
  }
  requireChoice(P1812_NAME, 'polarisation', polarisation, P1812_POLARISATIONS);

  const profile = new GrowingProfile({ capacity: points.length, deltaN, hasClutter: true, isRare: timePct < 50 });
  points.forEach(({ distanceKm, heightM, clutterM = 0, zone = 'inland' }, index) => {
    if (index === 0) profile.start(heightM, txHeightM, ZONES.indexOf(zone));
    else profile.add(distanceKm, heightM, clutterM, ZONES.indexOf(zone));
  });
  const loss = new PathLoss(profile, rxHeightM, { timePct, n0, locationPct, locationSdDb, txCoastKm, rxCoastKm });
  loss.measure(middleLatitude(path));
  return loss.lossDb(radioOf(frequencyMhz, polarisation));
}
