// What P.1812 takes from the bare ground for one receiving antenna: its Attachment 1. No frequency enters here.
import type { GrowingProfile } from './growing-profile.js';

const milliradians = (slope: number): number => 1000 * Math.atan(slope / 1000);

/** Its fields start as fractions so that they are stored as such, which the hot loops need. */
export class Geometry {
  km = 0.5;
  /** The receiving antenna, above the sea. */
  receiverM = 0.5;
  seaShare = 0.5;
  /** The points of the two horizons. In line of sight, both are the point that comes closest to the ray. */
  transmitterHorizon = 0;
  receiverHorizon = 0;
  transmitterHorizonKm = 0.5;
  receiverHorizonKm = 0.5;
  transmitterMrad = 0.5;
  receiverMrad = 0.5;
  /** The angle between the two horizon rays, (82). */
  angleMrad = 0.5;
  isInSight = false;
  /** The antennas over the smooth Earth that diffraction is reckoned on, (37). */
  transmitterOverSmoothM = 0.5;
  receiverOverSmoothM = 0.5;

  constructor(
    readonly profile: GrowingProfile,
    readonly receiverHeightM: number,
  ) {}

  /** Of the profile as it now stands. */
  measure(): void {
    const { profile } = this;
    this.km = profile.km;
    this.receiverM = profile.groundM[profile.length - 1]! + this.receiverHeightM;
    this.seaShare = profile.zones.seaShare;
    this.#findHorizons();
    this.#fitSmoothEarth();
  }

  /** (76) to (82). */
  #findHorizons(): void {
    const { km, profile } = this;
    const { bare, antennaM, distancesKm } = profile;
    const last = profile.length - 2;
    const droppedM = this.receiverM - bare.drop * km * km;
    const raySlope = (droppedM - antennaM) / km;
    let outwards = bare.slopeTo((this.transmitterHorizon = bare.transmitterHorizon(last)), 0, antennaM);
    let backwards = -raySlope;
    this.isInSight = outwards <= raySlope;
    if (this.isInSight) {
      outwards = raySlope;
      this.transmitterHorizon = this.receiverHorizon = bare.closestToRay(km, droppedM, last);
    } else {
      this.receiverHorizon = bare.horizonFrom(km, droppedM, last);
      backwards = bare.slopeTo(this.receiverHorizon, km, droppedM);
    }
    const curveMrad = 2 * bare.drop * km;
    this.transmitterMrad = milliradians(outwards);
    this.receiverMrad = milliradians(backwards - curveMrad);
    this.angleMrad = curveMrad + this.transmitterMrad + this.receiverMrad;
    this.transmitterHorizonKm = distancesKm[this.transmitterHorizon]!;
    this.receiverHorizonKm = km - distancesKm[this.receiverHorizon]!;
  }

  /** (87) to (89): an obstacle lowers the fitted line, and most at the end that it is near. */
  #fitSmoothEarth(): void {
    const { km, profile, receiverM } = this;
    const { flat, antennaM, groundM } = profile;
    const last = profile.length - 2;
    const raySlope = (receiverM - antennaM) / km;
    let atTransmitterM = profile.fitAtTransmitterM;
    let atReceiverM = profile.fitAtReceiverM;
    const outwards = flat.slopeTo(flat.transmitterHorizon(last), 0, antennaM) - raySlope;
    if (outwards > 0) {
      const backwards = flat.slopeTo(flat.horizonFrom(km, receiverM, last), km, receiverM) + raySlope;
      const obstacleM = flat.highestOver(raySlope, 1, last) - antennaM;
      const share = outwards / (outwards + Math.max(0, backwards));
      atTransmitterM -= obstacleM * share;
      atReceiverM -= obstacleM * (1 - share);
    }
    this.transmitterOverSmoothM = antennaM - Math.min(groundM[0]!, atTransmitterM);
    this.receiverOverSmoothM = receiverM - Math.min(groundM[last + 1]!, atReceiverM);
  }
}
