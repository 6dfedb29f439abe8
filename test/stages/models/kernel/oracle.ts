// The kernel in plain TypeScript: one number at a time, in double precision, with the Math library.

/** xoshiro128+ as Blackman and Vigna publish it. */
export function xoshiro128Plus(state: number[]): () => number {
  const s = Uint32Array.from(state);
  return () => {
    const [word, shifted] = [(s[0] + s[3]) >>> 0, s[1] << 9];
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return word;
  };
}

/** Gives batches of uniform draws from eight generators that take turns. A batch starts with the first. */
export function uniformBatches(words: Int32Array): (count: number) => number[] {
  const lanes = Array.from({ length: 8 }, (_, lane) => xoshiro128Plus([0, 8, 16, 24].map((row) => words[row + lane])));
  return (count) =>
    Array.from({ length: 8 * Math.ceil(count / 8) }, (_, i) => ((lanes[i % 8]() >>> 1) + 0.5) / 2 ** 31).slice(
      0,
      count,
    );
}

export const elementwise = {
  affine: (x, scale, offset) => scale * x + offset,
  sqrt: Math.sqrt,
  floor: (x, scale) => scale * Math.floor(x),
  inversePower: (x, halves) => x ** (-halves / 2),
  log2: (x, scale) => scale * Math.log2(x),
  log1p: Math.log1p,
  exp2: (x, scale, offset) => 2 ** Math.min(64, Math.max(-100, scale * x + offset)),
};

export function dot(a: ArrayLike<number>, b: ArrayLike<number>, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

/** The sum of h x^-exponent over `count` points in 1 < x < 1 + width, with Rayleigh fading. */
export function shotNoise(positions, fades, count: number, width: number, exponent: number): number {
  let sum = 0;
  for (let left = count; left > 0; left -= 1024) {
    const [us, vs] = [positions(Math.min(left, 1024)), fades(Math.min(left, 1024))];
    us.forEach((u, i) => (sum += -Math.log(vs[i]) * (1 + width * u) ** -exponent));
  }
  return sum;
}

/** The M-PSK symbol nearest to a point, by trying them all. */
export function nearestSymbol(order: number, re: number, im: number): number {
  const distances = Array.from({ length: order }, (_, symbol) =>
    Math.hypot(re - Math.cos((2 * Math.PI * symbol) / order), im - Math.sin((2 * Math.PI * symbol) / order)),
  );
  return distances.indexOf(Math.min(...distances));
}
