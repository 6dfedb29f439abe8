// The aggregate interference (1.1), summed point by point. Nothing here uses the analytic MGF.
import { symbolPowers } from '../modulation.js';
import { meanCount, scatterAround, type PoissonProcess } from '../point-process.js';
import { fadingSampler } from '../random/fading.js';
import { randomStream, type Sampler } from '../random/generator.js';
import { poisson, uniformSampler } from '../random/samplers.js';
import type { Channel } from './network.js';
import { dot, fillPathGains } from './path-gain.js';
import { farFieldMean } from './truncation.js';

/** Points drawn at a time: few enough that all the buffers stay in the processor's cache. */
const BATCH_POINTS = 1024;

/** Realisations of a finite Poisson process that can be replayed from the seed. */
export interface Ensemble extends PoissonProcess {
  seed: string;
  trials: number;
  /** The network goes on beyond `r2`, and that part adds its mean. */
  farField: boolean;
}

/** The number of points in each realisation. */
export function drawCounts(ensemble: Ensemble): Uint32Array {
  const random = randomStream(ensemble.seed, 'counts');
  const mean = meanCount(ensemble);
  return new Uint32Array(ensemble.trials).map(() => poisson(random, mean));
}

/** Fills batches with r^d of the ensemble's points, one realisation after another. That is uniform over the shell. */
function volumeStream({ seed, dim, r1, r2 }: Ensemble): (batch: Float64Array) => void {
  const random = randomStream(seed, 'positions');
  const sampler = uniformSampler(r1 ** dim, r2 ** dim);
  return (batch) => sampler(random, batch);
}

/** The ensemble's first realisations as coordinates, cut to those within `radius`. Directions matter to nothing else. */
export function replayRealisations(ensemble: Ensemble, count: number, radius: number): number[][][] {
  const { seed, dim, trials } = ensemble;
  const fill = volumeStream(ensemble);
  const directions = randomStream(seed, 'directions');
  const volumes = new Float64Array(BATCH_POINTS);
  const largestVolume = radius ** dim;
  let used = BATCH_POINTS;
  return Array.from(drawCounts({ ...ensemble, trials: Math.min(count, trials) }), (points) => {
    const radii: number[] = [];
    for (let left = points; left > 0; left--) {
      if (used === BATCH_POINTS) {
        fill(volumes);
        used = 0;
      }
      const volume = volumes[used++]!;
      if (volume < largestVolume) radii.push(volume ** (1 / dim));
    }
    return scatterAround(directions, dim, radii);
  });
}

/** Draws q b h: whether the node transmits, its symbol's power and its fading. */
function markSampler({ fading, modulation = 'psk', transmitProbability = 1 }: Channel): Sampler {
  const sampleFading = fadingSampler(fading);
  const powers = symbolPowers(modulation);
  return (random, batch) => {
    sampleFading(random, batch);
    if (powers.length > 1) for (let i = 0; i < batch.length; i++) batch[i]! *= powers[random.below(powers.length)]!;
    if (transmitProbability < 1) {
      for (let i = 0; i < batch.length; i++) if (random.uniform() >= transmitProbability) batch[i] = 0;
    }
  };
}

/** Buffers that channels with the same identity share, each refilled once a batch. */
class SharedBuffers {
  readonly #entries = new Map<string, { buffer: Float64Array; fill: (buffer: Float64Array) => void }>();

  get(identity: unknown, createFill: () => (buffer: Float64Array) => void): Float64Array {
    const key = JSON.stringify(identity);
    if (!this.#entries.has(key)) this.#entries.set(key, { buffer: new Float64Array(BATCH_POINTS), fill: createFill() });
    return this.#entries.get(key)!.buffer;
  }

  refill(): void {
    for (const { buffer, fill } of this.#entries.values()) fill(buffer);
  }
}

/**
 * The interference in each realisation, for each channel. The channels share the points, and those that differ only
 * in alpha share their marks too; a channel's result is the same in any company.
 */
export function sampleInterference(ensemble: Ensemble, channels: readonly Channel[]): Float64Array[] {
  const { seed, trials, dim, r2, farField } = ensemble;
  const buffers = new SharedBuffers();
  const volumes = buffers.get('volumes', () => volumeStream(ensemble));
  const lanes = channels.map((channel) => {
    const { alpha, fading, modulation = 'psk', transmitProbability = 1 } = channel;
    const marksIdentity = [fading, modulation, transmitProbability];
    return {
      gains: buffers.get(alpha, () => (gains) => fillPathGains(volumes, alpha / dim, gains)),
      marks: buffers.get(marksIdentity, () => markSampler(channel).bind(null, randomStream(seed, marksIdentity))),
      totals: new Float64Array(trials).fill(farField ? farFieldMean(r2, { ...ensemble, ...channel }) : 0),
    };
  });

  let used = BATCH_POINTS;
  const counts = drawCounts(ensemble);
  for (let trial = 0; trial < trials; trial++) {
    for (let left = counts[trial]!; left > 0;) {
      if (used === BATCH_POINTS) {
        buffers.refill();
        used = 0;
      }
      const end = Math.min(BATCH_POINTS, used + left);
      for (const { gains, marks, totals } of lanes) totals[trial]! += dot(gains, marks, used, end);
      left -= end - used;
      used = end;
    }
  }
  return lanes.map(({ totals }) => totals);
}
