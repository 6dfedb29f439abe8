// The points of a replayable Poisson process. Distance is measured as the volume r^d, in which they are uniform.
import { Kernel } from '../kernel/kernel.js';
import { ShotNoise } from '../kernel/shot-noise.js';
import { scatterAround, unitBallVolume, type PoissonProcess } from '../point-process.js';
import { randomStream } from '../random/generator.js';
import { poisson } from '../random/samplers.js';

/** The mean number of transmitters nearest the receiver that are drawn and summed in double precision. */
export const NEAR_POINTS = 8;

/** Realisations of a finite Poisson process that can be replayed from the seed. */
export interface Ensemble extends PoissonProcess {
  seed: string;
  trials: number;
  /** The chance p that a node transmits; 1 unless given. */
  transmitProbability?: number;
  /** The network goes on beyond `r2`. */
  farField: boolean;
}

/** The shell's near zone, from the volume `inner` to `edge`, and the rest, which the kernel draws. */
export interface Zones {
  inner: number;
  edge: number;
  /** Of the rest, in units of `edge`. */
  width: number;
  /** The number of points in each zone, in each realisation. */
  nearCounts: Uint32Array;
  restCounts: Uint32Array;
}

export function drawZones({ seed, trials, dim, density, r1, r2, transmitProbability = 1 }: Ensemble): Zones {
  const [inner, outer, perVolume] = [r1 ** dim, r2 ** dim, density * unitBallVolume(dim)];
  const edge = Math.min(outer, inner + NEAR_POINTS / (perVolume * transmitProbability));
  const random = randomStream(seed, 'counts');
  const [nearCounts, restCounts] = [new Uint32Array(trials), new Uint32Array(trials)];
  for (let trial = 0; trial < trials; trial++) {
    nearCounts[trial] = poisson(random, perVolume * (edge - inner));
    restCounts[trial] = poisson(random, perVolume * (outer - edge));
  }
  return { inner, edge, width: (outer - edge) / edge, nearCounts, restCounts };
}

/** Gives the volumes of the near zone's points, one realisation after another. */
export function nearVolumes(seed: string, { inner, edge }: Zones): () => number {
  const random = randomStream(seed, 'near');
  return () => inner + (edge - inner) * random.uniform();
}

/** The ensemble's first realisations as coordinates, cut to those within `radius`. Directions matter to nothing else. */
export function replayRealisations(ensemble: Ensemble, count: number, radius: number): number[][][] {
  const { seed, dim, trials } = ensemble;
  const zones = drawZones({ ...ensemble, trials: Math.min(count, trials) });
  const nextNear = nearVolumes(seed, zones);
  const directions = randomStream(seed, 'directions');
  const largestVolume = radius ** dim;
  return Kernel.run((kernel) => {
    const rest = new ShotNoise(kernel, seed, []);
    return Array.from(zones.nearCounts, (nearCount, trial) => {
      const radii: number[] = [];
      const place = (volume: number): void => void (volume < largestVolume && radii.push(volume ** (1 / dim)));
      for (let left = nearCount; left > 0; left--) place(nextNear());
      rest.sum(zones.restCounts[trial]!, zones.width, (batch) => batch.forEach((x) => place(x * zones.edge)));
      return scatterAround(directions, dim, radii);
    });
  });
}
