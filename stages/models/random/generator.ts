import seedrandom from 'seedrandom';

const BUFFER_WORDS = 256;

/** A 128-bit seed for the stream that these parts identify. Different parts give independent streams. */
export function streamSeed(...identity: unknown[]): string {
  // seedrandom repeats a short key, so without the terminator '1' and '11' would be one stream.
  const source = seedrandom(`${JSON.stringify(identity)}\0`);
  return Array.from({ length: 4 }, () => (source.int32() >>> 0).toString(16).padStart(8, '0')).join('');
}

/** xoshiro128** (Blackman and Vigna), several times as fast as the generator in seedrandom that seeds it. */
export class Random {
  readonly #state = new Int32Array(4);
  readonly #words = new Int32Array(BUFFER_WORDS);
  #next = BUFFER_WORDS;
  #bulk = new Int32Array(0);

  /** `seed` is 32 hex digits, as from `streamSeed`. */
  constructor(seed: string) {
    this.#state.set([0, 8, 16, 24].map((start) => parseInt(seed.slice(start, start + 8), 16)));
  }

  /** 32 random bits, as a signed integer. */
  word(): number {
    if (this.#next === BUFFER_WORDS) {
      this.#fill(this.#words, 0, BUFFER_WORDS);
      this.#next = 0;
    }
    return this.#words[this.#next++]!;
  }

  /** `count` words for a hot loop, at the start of a buffer that the next call overwrites. */
  words(count: number): Int32Array {
    if (this.#bulk.length < count) this.#bulk = new Int32Array(count);
    // V8 compiles one long call in mid-loop, and then discards that code at the end of every call.
    for (let from = 0; from < count; from += BUFFER_WORDS)
      this.#fill(this.#bulk, from, Math.min(count, from + BUFFER_WORDS));
    return this.#bulk;
  }

  /** Uniform on (0, 1). */
  uniform(): number {
    return uniformFrom(this.word(), this);
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor(((this.word() >>> 0) / 4294967296) * count);
  }

  // Words are made in bulk so that the state can stay in registers.
  #fill(words: Int32Array, from: number, to: number): void {
    const state = this.#state;
    let s0 = state[0]!;
    let s1 = state[1]!;
    let s2 = state[2]!;
    let s3 = state[3]!;
    for (let i = from; i < to; i++) {
      const scaled = Math.imul(s1, 5);
      words[i] = Math.imul((scaled << 7) | (scaled >>> 25), 9);
      const shifted = s1 << 9;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = (s3 << 11) | (s3 >>> 21);
    }
    state[0] = s0;
    state[1] = s1;
    state[2] = s2;
    state[3] = s3;
  }
}

/** A word as a uniform draw. The smallest values get 32 more bits, as the nearest interferer's power turns on them. */
export function uniformFrom(word: number, random: Random): number {
  const high = word >>> 0;
  return (high + (high < 65536 ? ((random.word() >>> 0) + 0.5) / 4294967296 : 0.5)) / 4294967296;
}

export function randomStream(...identity: unknown[]): Random {
  return new Random(streamSeed(...identity));
}

/** Fills a batch with independent draws. Every hot loop takes its draws through this. */
export type Sampler = (random: Random, batch: Float64Array) => void;
