import { bytesOf, held, horner, mul, sub, VECTOR_BYTES } from './lanes';

function rotated(words: v128): v128 {
  return v128.or(i32x4.shl(words, 11), i32x4.shr_u(words, 21));
}

function upperBits(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(words, 1));
}

/**
 * xoshiro128+ (Blackman and Vigna), whose weaker low bits are lost in rounding. Each lane has a generator. Two vectors
 * of them, a and b, are written out side by side, so that they stay in registers and neither waits for the other.
 */
export function uniform(state: usize, out: usize, count: i32, from: f32, width: f32): void {
  // The middle of one of 2^31 equal cells, so never 0.
  const cell = width / 2147483648;
  const start = held(from + cell / 2);
  const step = held(cell);
  let a0 = v128.load(state, 0);
  let a1 = v128.load(state, 32);
  let a2 = v128.load(state, 64);
  let a3 = v128.load(state, 96);
  let b0 = v128.load(state, 16);
  let b1 = v128.load(state, 48);
  let b2 = v128.load(state, 80);
  let b3 = v128.load(state, 112);
  for (let at: usize = 0; at < bytesOf(count); at += 2 * VECTOR_BYTES) {
    v128.store(out + at, horner(start, step, upperBits(i32x4.add(a0, a3))));
    a2 = v128.xor(a2, a0);
    a3 = v128.xor(a3, a1);
    const aShifted = i32x4.shl(a1, 9);
    a1 = v128.xor(a1, a2);
    a0 = v128.xor(a0, a3);
    a2 = v128.xor(a2, aShifted);
    a3 = rotated(a3);

    v128.store(out + at, horner(start, step, upperBits(i32x4.add(b0, b3))), VECTOR_BYTES);
    b2 = v128.xor(b2, b0);
    b3 = v128.xor(b3, b1);
    const bShifted = i32x4.shl(b1, 9);
    b1 = v128.xor(b1, b2);
    b0 = v128.xor(b0, b3);
    b2 = v128.xor(b2, bShifted);
    b3 = rotated(b3);
  }
  v128.store(state, a0, 0);
  v128.store(state, a1, 32);
  v128.store(state, a2, 64);
  v128.store(state, a3, 96);
  v128.store(state, b0, 16);
  v128.store(state, b1, 48);
  v128.store(state, b2, 80);
  v128.store(state, b3, 112);
}

/**
 * The test of Marsaglia and Tsang (2000). With t = root - 1 their bound on ln u is 3 d (ln root - t + t^2/2 - t^3/3),
 * a form that keeps its digits at a large d.
 */
export function keepGamma(out: usize, roots: usize, logRoots: usize, limits: usize, count: i32, scale: f32): i32 {
  const one = held<f32>(1);
  const c2 = held<f32>(-1.0 / 2);
  const c3 = held<f32>(1.0 / 3);
  const factor = held(scale);
  let next = out;
  for (let at: usize = 0; at < bytesOf(count); at += VECTOR_BYTES) {
    const root = v128.load(roots + at);
    const t = sub(root, one);
    const bound = sub(v128.load(logRoots + at), mul(t, horner(one, t, horner(c2, t, c3))));
    const passed = i32x4.bitmask(v128.and(f32x4.gt(root, f32x4.splat(0)), f32x4.lt(v128.load(limits + at), bound)));
    const draws = mul(mul(root, root), mul(root, factor));
    // A draw that failed is overwritten by the next.
    v128.store32_lane(next, draws, 0);
    next += (passed & 1) << 2;
    v128.store32_lane(next, draws, 1);
    next += (passed & 2) << 1;
    v128.store32_lane(next, draws, 2);
    next += passed & 4;
    v128.store32_lane(next, draws, 3);
    next += (passed & 8) >> 1;
  }
  return ((next - out) >> 2) as i32;
}
