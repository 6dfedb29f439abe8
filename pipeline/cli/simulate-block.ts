import { simulated } from '../../stages/calculators/index.js';
import type { Moments, TrialBlock } from '../../stages/models/monte-carlo.js';
import { streamSeed } from '../../stages/models/random/generator.js';
import { forCase } from '../errors.js';

export interface SimulationJob extends TrialBlock {
  model: string;
  place: string;
  values: Record<string, unknown>;
  seed: number;
}

/** The stream follows from the case's values, so a row gives the same result alone or anywhere in a file. */
export function simulateBlock({ model, place, values, seed, block, trials }: SimulationJob): Moments {
  const { simulation } = simulated.find(({ name }) => name === model)!;
  return forCase(place, () => simulation.run(values, streamSeed(seed, model, values, block), trials));
}
