export const POLARISATIONS = ['same', 'opposite'] as const;
export type Polarisation = (typeof POLARISATIONS)[number];

/** The gain of a rooftop television aerial relative to its axis: ITU-R BT.419, bands IV and V. */
export function tvAerialGainDb(offAxisDeg: number, polarisation: Polarisation = 'same'): number {
  const foldedDeg = 180 - Math.abs((Math.abs(offAxisDeg) % 360) - 180);
  return polarisation === 'opposite' ? -16 : Math.max(-16, Math.min(0, 0.4 * (20 - foldedDeg)));
}

/** The power that an isotropic antenna takes from a field. */
export function fieldToPowerDbm(fieldDbuvm: number, frequencyMhz: number): number {
  return fieldDbuvm - 20 * Math.log10(frequencyMhz) - 77.2;
}

/** The field of 1 kW e.r.p. (62.15 dBm e.i.r.p.) after a loss of 0 dB. Less a loss it is a field, and the reverse. */
export function fieldAtNoLossDbuvm(frequencyMhz: number): number {
  return 62.15 - fieldToPowerDbm(0, frequencyMhz);
}

/** Scales a field for 1 kW e.r.p. */
export function fieldAtErp(fieldAtOneKwDbuvm: number, erpDbm: number): number {
  return fieldAtOneKwDbuvm + erpDbm - 60;
}

/** Thermal noise at 290 K. */
export function noisePowerDbm(bandwidthMhz: number, noiseFigureDb: number): number {
  return -174 + 10 * Math.log10(bandwidthMhz * 1e6) + noiseFigureDb;
}
