// Fresnel reflection from a half-space, with time dependence exp(+jωt).
import { requireRange } from '../range.js';
import { over, type Complex } from './complex.js';

export const POLARISATION_PLANES = ['horizontal', 'vertical'] as const;
export type PolarisationPlane = (typeof POLARISATION_PLANES)[number];

export interface Material {
  /** Relative. */
  permittivity: number;
  /** Relative. */
  permeability: number;
  conductivitySM: number;
}

/** ITU-R P.2040: the permittivity, and c and d of the conductivity c f^d, with f in GHz. */
const P2040 = { concrete: [5.24, 0.0462, 0.7822], brick: [3.91, 0.0238, 0.16] } as const;
export type NamedMaterial = keyof typeof P2040;
export const NAMED_MATERIALS = Object.keys(P2040) as NamedMaterial[];
export const P2040_LEAST_MHZ = 1000;

export function namedMaterial(name: NamedMaterial, frequencyMhz: number, extrapolate = false): Material {
  const isValid = extrapolate || frequencyMhz >= P2040_LEAST_MHZ;
  requireRange(`ITU-R P.2040 ${name}`, 'frequencyMhz', frequencyMhz, isValid, `>= ${P2040_LEAST_MHZ}`);
  const [permittivity, c, d] = P2040[name];
  return { permittivity, permeability: 1, conductivitySM: c * (frequencyMhz / 1000) ** d };
}

export function wavelengthM(frequencyMhz: number): number {
  return 299.792458 / frequencyMhz;
}

/**
 * The share of a reflected field that stays in the mirror direction, off a surface whose height is Gaussian with the
 * standard deviation `roughnessM` (Ament, 1953). `cosine` is that of the angle from the normal.
 */
export function roughnessFactor(roughnessM: number, cosine: number, wavelengthM: number): number {
  return Math.exp(-8 * ((Math.PI * roughnessM * cosine) / wavelengthM) ** 2);
}

/** A material at one frequency. Angles are given by their cosine from the normal. */
export class Surface {
  readonly #permittivity: Complex;
  readonly #permeability: Complex;
  readonly #specularShare: number;

  /** `scattering` is the effective roughness S: S² of the reflected power leaves the mirror direction. */
  constructor({ permittivity, permeability, conductivitySM }: Material, frequencyMhz: number, scattering = 0) {
    this.#permittivity = { re: permittivity, im: -60 * conductivitySM * wavelengthM(frequencyMhz) };
    this.#permeability = { re: permeability, im: 0 };
    this.#specularShare = Math.sqrt(1 - scattering ** 2);
  }

  /** For an electric field across the plane of incidence. */
  perpendicular(cosine: number): Complex {
    return this.#fresnel(this.#permeability, cosine);
  }

  /** For an electric field in the plane of incidence. */
  parallel(cosine: number): Complex {
    return this.#fresnel(this.#permittivity, cosine);
  }

  asGround(polarisation: PolarisationPlane, cosine: number): Complex {
    return polarisation === 'horizontal' ? this.perpendicular(cosine) : this.parallel(cosine);
  }

  /** The co-polar part off a vertical wall. A sloping ray tilts the plane of incidence, which mixes the two. */
  asWall(polarisation: PolarisationPlane, planCosine: number, slopeCosine = 1): Complex {
    const cosine = planCosine * slopeCosine;
    const level = cosine < 1 - 1e-9 ? (1 - planCosine ** 2) / (1 - cosine ** 2) : 1;
    const isVertical = polarisation === 'vertical';
    const main = isVertical ? this.perpendicular(cosine) : this.parallel(cosine);
    if (level === 1) return main;
    const other = isVertical ? this.parallel(cosine) : this.perpendicular(cosine);
    return { re: level * main.re - (1 - level) * other.re, im: level * main.im - (1 - level) * other.im };
  }

  #fresnel(medium: Complex, cosine: number): Complex {
    const re = this.#permeability.re * this.#permittivity.re - 1 + cosine * cosine;
    const im = this.#permeability.re * this.#permittivity.im;
    const rootRe = Math.sqrt((Math.sqrt(re * re + im * im) + re) / 2) || 1e-12;
    const rootIm = im / (2 * rootRe);
    const share = this.#specularShare;
    return over(
      { re: share * (medium.re * cosine - rootRe), im: share * (medium.im * cosine - rootIm) },
      { re: medium.re * cosine + rootRe, im: medium.im * cosine + rootIm },
    );
  }
}
