import { findCrossing } from '../numerics/roots.js';
import { p1546FieldStrength, type P1546Environment } from '../propagation/p1546/field.js';
import { fieldAtErp } from '../propagation/reception.js';

export const MAX_RANGE_KM = 1000;

/** A DVB-T transmitter on flat ground, and the kind of antenna that its field is wanted for. */
export interface Broadcast {
  frequencyMhz: number;
  mastHeightM: number;
  erpDbm: number;
  timePct: number;
  receiverHeightM: number;
  environment: P1546Environment;
}

/** The median over locations, in dB(uV/m). */
export function broadcastField(broadcast: Broadcast, distanceKm: number): number {
  const { frequencyMhz, mastHeightM, erpDbm, timePct, receiverHeightM, environment } = broadcast;
  const path = {
    frequencyMhz,
    timePct,
    mastHeightM,
    effectiveHeightM: mastHeightM,
    receiverHeightM,
    environment,
    distanceKm: Math.max(1e-3, distanceKm),
  };
  return fieldAtErp(p1546FieldStrength(path), erpDbm);
}

/** Where the field falls to that of the coverage edge. */
export function coverageRadiusKm(broadcast: Broadcast, edgeFieldDbuvm: number): number {
  return findCrossing((distanceKm) => edgeFieldDbuvm - broadcastField(broadcast, distanceKm), 0, MAX_RANGE_KM);
}
