import { simulated } from '../stages/calculators/index.js';
import type { Moments } from '../stages/models/monte-carlo.js';
import { streamSeed } from '../stages/models/random/generator.js';
import { forCase } from '../pipeline/errors/errors.js';

export interface Plan {
  place: string;
  values: Record<string, unknown>;
  blockTrials: number;
  blocks: number;
}

export interface Simulation {
  model: string;
  trials: number;
  seed: number;
  plans: readonly Plan[];
  /** How many blocks have been taken, counted through all plans. Every thread sees the same number. */
  taken: Int32Array;
}

export interface BlockResult {
  plan: number;
  block: number;
  moments: Moments;
}

/** Computes blocks that no other thread has taken, until none is left. */
export function* simulateBlocks({ model, trials, seed, plans, taken }: Simulation): Generator<BlockResult> {
  const { simulation } = simulated.find(({ name }) => name === model)!;
  let block = Atomics.add(taken, 0, 1);
  let earlierBlocks = 0;
  for (const [plan, { place, values, blockTrials, blocks }] of plans.entries()) {
    for (; block < blocks; block = Atomics.add(taken, 0, 1) - earlierBlocks) {
      // The stream follows from the case's values, so a row gives the same result alone or anywhere in a file.
      const stream = streamSeed(seed, model, values, block);
      const count = Math.min(blockTrials, trials - block * blockTrials);
      yield { plan, block, moments: forCase(place, () => simulation.run(values, stream, count)) };
    }
    block -= blocks;
    earlierBlocks += blocks;
  }
}
