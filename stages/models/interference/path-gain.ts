/** gains[i] = volumes[i]^-exponent. The exponents that need no logarithm have loops of their own, for speed. */
export function fillPathGains(volumes: Float64Array, exponent: number, gains: Float64Array): void {
  const count = volumes.length;
  if (exponent === 2) {
    for (let i = 0; i < count; i++) gains[i] = 1 / (volumes[i]! * volumes[i]!);
  } else if (exponent === 2.5) {
    for (let i = 0; i < count; i++) gains[i] = 1 / (volumes[i]! * volumes[i]! * Math.sqrt(volumes[i]!));
  } else if (exponent === 1.5) {
    for (let i = 0; i < count; i++) gains[i] = 1 / (volumes[i]! * Math.sqrt(volumes[i]!));
  } else {
    for (let i = 0; i < count; i++) gains[i] = Math.exp(-exponent * Math.log(volumes[i]!));
  }
}

/** The sum of a[i] b[i] for i from `from` up to `to`. */
export function dot(a: Float64Array, b: Float64Array, from: number, to: number): number {
  // Two sums, so that each addition need not wait for the last.
  let even = 0;
  let odd = 0;
  let i = from;
  for (; i + 1 < to; i += 2) {
    even += a[i]! * b[i]!;
    odd += a[i + 1]! * b[i + 1]!;
  }
  return even + odd + (i < to ? a[i]! * b[i]! : 0);
}
