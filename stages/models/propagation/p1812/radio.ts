// What depends on the frequency and the polarisation alone.
export const P1812_POLARISATIONS = ['horizontal', 'vertical'] as const;
export type P1812Polarisation = (typeof P1812_POLARISATIONS)[number];

export interface Radio {
  gigahertz: number;
  cubeRoot: number;
  /** In m. */
  rootWavelength: number;
  /** K of (29), for an Earth of radius 1 km. */
  landAdmittance: number;
  seaAdmittance: number;
  /** The terms of (8), (44) and (47). */
  freeSpaceDb: number;
  scatterDb: number;
  ductingDb: number;
}

export function radioOf(frequencyMhz: number, polarisation: P1812Polarisation): Radio {
  const f = frequencyMhz / 1000;
  const admittance = (permittivity: number, siemensPerM: number): number => {
    const conduction = (18 * siemensPerM) / f;
    const horizontal = 0.036 / Math.cbrt(f) / Math.sqrt(Math.hypot(permittivity - 1, conduction));
    return polarisation === 'vertical' ? horizontal * Math.hypot(permittivity, conduction) : horizontal;
  };
  return {
    gigahertz: f,
    cubeRoot: Math.cbrt(f),
    rootWavelength: Math.sqrt(0.2998 / f),
    landAdmittance: admittance(22, 0.003),
    seaAdmittance: admittance(80, 5),
    freeSpaceDb: 92.4 + 20 * Math.log10(f),
    scatterDb: 190.1 + 25 * Math.log10(f) - 2.5 * Math.log10(f / 2) ** 2,
    ductingDb: 102.45 + 20 * Math.log10(f) + (f < 0.5 ? 45.375 - 137 * f + 92.5 * f * f : 0),
  };
}
