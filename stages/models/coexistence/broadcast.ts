import { findCrossing } from '../numerics/roots.js';
import { lossOf, MODELS, type ModelKey } from '../propagation/models.js';
import type { Environment } from '../propagation/propagation.js';
import { fieldAtErp, fieldAtNoLossDbuvm } from '../propagation/reception.js';

/** A DVB-T transmitter on flat ground, and the kind of antenna that its field is wanted for. */
export interface Broadcast {
  model: ModelKey;
  frequencyMhz: number;
  mastHeightM: number;
  erpDbm: number;
  timePct: number;
  receiverHeightM: number;
  environment: Environment;
}

/** The median over locations, in dB(uV/m), as a function of the distance in km. */
export function fieldOf(broadcast: Broadcast): (distanceKm: number) => number {
  const { mastHeightM: baseHeightM, receiverHeightM: mobileHeightM, erpDbm, ...link } = broadcast;
  const [lossDb, noLossDbuvm] = [
    lossOf({ ...link, baseHeightM, mobileHeightM }),
    fieldAtNoLossDbuvm(link.frequencyMhz),
  ];
  return (distanceKm) => fieldAtErp(noLossDbuvm - lossDb(distanceKm), erpDbm);
}

/** Where the field falls to that of the coverage edge. */
export function coverageRadiusKm(broadcast: Broadcast, edgeFieldDbuvm: number): number {
  const reachKm = MODELS[broadcast.model].ranges.distanceKm.atMost;
  const fieldAt = fieldOf(broadcast);
  return findCrossing((distanceKm) => edgeFieldDbuvm - fieldAt(distanceKm), 0, reachKm);
}
