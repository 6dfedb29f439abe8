import { bytesOf, held, horner, mul, sub, VECTOR_BYTES } from './lanes';

/**
 * xoshiro128+ (Blackman and Vigna), whose weaker low bits are lost in rounding. Each lane has a generator, and eight
 * vectors of them take turns, so that a step need not wait for the last.
 */
export function uniform(state: usize, out: usize, count: i32, from: f32, width: f32): void {
  // The middle of one of 2^31 equal cells, so never 0.
  const cell = width / 2147483648;
  const start = held(from + cell / 2);
  const step = held(cell);
  for (let at: usize = 0; at < bytesOf(count); at += VECTOR_BYTES) {
    const words = state + (at & 127);
    const s0 = v128.load(words);
    const s1 = v128.load(words, 128);
    const s3 = v128.load(words, 384);
    v128.store(out + at, horner(start, step, f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.add(s0, s3), 1))));
    const mixed2 = v128.xor(v128.load(words, 256), s0);
    const mixed3 = v128.xor(s3, s1);
    v128.store(words, v128.xor(s0, mixed3));
    v128.store(words, v128.xor(s1, mixed2), 128);
    v128.store(words, v128.xor(mixed2, i32x4.shl(s1, 9)), 256);
    v128.store(words, v128.or(i32x4.shl(mixed3, 11), i32x4.shr_u(mixed3, 21)), 384);
  }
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
