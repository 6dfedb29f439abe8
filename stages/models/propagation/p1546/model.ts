import { MEAN_GROUND_KM, meanGroundTowards, ReceiverProfile } from '../../terrain/profile.js';
import type { Propagation, Reception, Sweep } from '../propagation.js';
import { fieldAtNoLossDbuvm } from '../reception.js';
import { P1546_ENVIRONMENTS, P1546_RANGES, p1546FieldStrength, type P1546Environment } from './field.js';
import { carrierOf, P1546Sweep, type Carrier } from './sweep.js';

/** The Recommendation has no path of no length. */
const LEAST_KM = 1e-3;

function sweep(given: Reception): Sweep<Carrier> {
  const reception = { ...given, environment: given.environment as P1546Environment };
  const profile = given.ground && new ReceiverProfile(given.ground, given.receiverHeightsM);
  const curves = new P1546Sweep(reception);
  return {
    carrier: (_, frequencyMhz) => carrierOf(frequencyMhz, reception),
    moveTo: (receiver) => profile?.moveTo(receiver),
    setPath({ altitudeM, meanGrounds }, distanceKm, azimuthDeg, east, north) {
      if (!profile) return curves.setPath(distanceKm, altitudeM, altitudeM);
      profile.lookTowards(east, north, distanceKm);
      const meanGroundM =
        distanceKm < MEAN_GROUND_KM.to ? profile.meanGroundM(distanceKm) : meanGroundTowards(meanGrounds, azimuthDeg);
      curves.setPath(distanceKm, altitudeM - meanGroundM, altitudeM - profile.groundM, profile.clearancesDeg);
    },
    addFields: (carrier, weight, sums, offset) => curves.addFields(carrier, weight, sums, offset),
  };
}

export const p1546: Propagation = {
  name: 'ITU-R P.1546',
  publisher: 'International Telecommunication Union',
  ranges: P1546_RANGES,
  environments: P1546_ENVIRONMENTS,
  loss:
    ({ frequencyMhz, timePct, baseHeightM, mobileHeightM, environment, clutterHeightM }) =>
    (distanceKm) =>
      fieldAtNoLossDbuvm(frequencyMhz) -
      p1546FieldStrength({
        frequencyMhz,
        timePct,
        distanceKm: Math.max(LEAST_KM, distanceKm),
        mastHeightM: baseHeightM,
        effectiveHeightM: baseHeightM,
        receiverHeightM: mobileHeightM,
        environment: environment as P1546Environment,
        clutterHeightM,
      }),
  sweep,
  terrainUse: "The terrain gives each path its transmitter's effective height and its receiver's clearance angle.",
};
