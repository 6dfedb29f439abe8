// Case 1 as shards, for the stages that sweep it.
import { column } from '../../pipeline/index.js';
import {
  drawReceivers,
  interferenceMw,
  type TvReceivers,
  type TvScenario,
} from '../models/coexistence/tv-reception.js';
import { estimateMean, splitTrials, type Moments } from '../models/monte-carlo.js';
import { streamSeed } from '../models/random/generator.js';
import { BLOCK_INSTANCES, scenarioOf, type ScenarioSpec } from './cases.js';
import type { Setup } from './params.js';

export interface TvTask<Identity = object> {
  draws: { seed: string; receivers: number; spec: ScenarioSpec };
  /** An infinite distance stands for no interference. */
  curve: Identity & { distance_km: number };
}

/** Every case draws from the same stream, so the differences between them are less noisy than each is. */
export function tvTasks<Identity>(
  { seed, trials: instances }: Pick<Setup, 'seed' | 'trials'>,
  { identity, spec, gapsKm }: { identity: Identity; spec: ScenarioSpec; gapsKm: number[] },
): TvTask<Identity>[] {
  return gapsKm.flatMap((distance_km) =>
    splitTrials(instances, BLOCK_INSTANCES).map(({ block, trials }) => ({
      draws: { seed: streamSeed(seed, 'tv', block), receivers: trials * spec.tv.receivers, spec },
      curve: { ...identity, distance_km },
    })),
  );
}

export function computeTv<Result>(
  tasks: [TvTask, ...TvTask[]],
  measure: (scenario: TvScenario, receivers: TvReceivers, interference: Float64Array, gapKm: number) => Result,
): Result[] {
  const { seed, receivers: count, spec } = tasks[0].draws;
  const scenario = scenarioOf(spec);
  const receivers = drawReceivers(seed, count, scenario);
  return tasks.map(({ curve: { distance_km } }) => {
    const isQuiet = distance_km === Infinity;
    const interference = isQuiet ? new Float64Array(count) : interferenceMw(scenario, receivers, distance_km);
    return measure(scenario, receivers, interference, distance_km);
  });
}

export const lossColumns = {
  distance_km: column.number('km'),
  loss_pct: column.number('percentage points'),
  std_error: column.stdError('loss_pct', 'percentage points'),
};

export function lossRow(losses: Moments): { loss_pct: number; std_error: number } {
  const { value, stdError } = estimateMean(losses, 1);
  return { loss_pct: 100 * value, std_error: 100 * stdError };
}
