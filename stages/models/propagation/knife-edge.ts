/** The loss behind a knife edge of Fresnel parameter v, in the approximation of ITU-R P.526. */
export function knifeEdgeLossDb(v: number): number {
  return v > -0.7806 ? 6.9 + 20 * Math.log10(Math.hypot(v - 0.1, 1) + v - 0.1) : 0;
}
