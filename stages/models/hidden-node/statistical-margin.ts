import { normalQuantile } from '../numerics/normal.js';
import { knifeEdgeLossDb } from '../propagation/knife-edge.js';
import { p1546FieldStrength, type P1546Environment } from '../propagation/p1546/field.js';
import { degrees } from '../angles.js';

export interface MarginCase {
  frequencyMhz: number;
  /** At least 1. */
  distanceKm: number;
  effectiveHeightM: number;
  environment: P1546Environment;
  clutterHeightM: number;
  /** The heights of the television antenna and of the cognitive radio. */
  tvM: number;
  radioM: number;
  locationSdDb: number;
  protectionPct: number;
}

function fieldAt(given: MarginCase, receiverHeightM: number): number {
  return p1546FieldStrength({ ...given, timePct: 50, receiverHeightM });
}

function spreadDb({ protectionPct, locationSdDb }: MarginCase): number {
  return normalQuantile(protectionPct / 100) * locationSdDb;
}

/** Equation (6.1), by P.1546 as it is specified. */
export function statisticalMarginDb(given: MarginCase): number {
  return fieldAt(given, given.tvM) - fieldAt(given, given.radioM) + spreadDb(given);
}

/**
 * Not P.1546, but a variant of it inferred from the thesis's residuals. An antenna at or over the clutter is compared
 * with the clutter's own height, not the one lowered for the ray's slope; and one under it gets the diffraction loss in
 * the country too. The height corrections alone are needed, as the curves cancel.
 */
export function variantMarginDb(given: MarginCase): number {
  const { frequencyMhz, distanceKm, effectiveHeightM, clutterHeightM } = given;
  const loweredM = Math.max(1, (1000 * distanceKm * clutterHeightM - 15 * effectiveHeightM) / (1000 * distanceKm - 15));
  const correctionDb = (heightM: number): number => {
    if (heightM >= clutterHeightM) return (3.2 + 6.2 * Math.log10(frequencyMhz)) * Math.log10(heightM / clutterHeightM);
    const depthM = Math.max(0, loweredM - heightM);
    return 6.03 - knifeEdgeLossDb(0.0108 * Math.sqrt(frequencyMhz * depthM * degrees(Math.atan(depthM / 27))));
  };
  return correctionDb(given.tvM) - correctionDb(given.radioM) + spreadDb(given);
}
