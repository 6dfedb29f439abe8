import { InputError } from '../errors/errors.js';
import { didYouMean } from '../errors/suggest.js';
import type { matchTargets } from '../graph/graph.js';
import type { Manifest, StageInfo } from '../graph/manifest.js';
import { BASE, nameInScenario, SCENARIOS } from '../graph/scenario.js';

/** The stages that a command line names, in the base and in every scenario. `scenarios/NAME` is one scenario's. */
export function targetsWithScenarios(
  { stages, scenarios = [] }: Manifest,
  targets: readonly string[],
  match: typeof matchTargets,
): StageInfo[] {
  if (targets.length === 0 || scenarios.length === 0) return match(stages, targets);
  return targets.flatMap((target) => {
    const named = scenarios.find(({ name }) => nameInScenario(name, '') === target.replace(/\/?$/, '/'));
    if (named) return stages.filter(({ inScenario }) => inScenario?.scenario === named);
    const matches = match(stages, [target]);
    const names = new Set(matches.map(({ name }) => name));
    return [...matches, ...stages.filter(({ inScenario }) => inScenario && names.has(inScenario.original))];
  });
}

/** The scenario's copy of a stage, or the stage itself if the scenario leaves it as it is. */
export function stageInScenario({ stages, scenarios = [] }: Manifest, stage: StageInfo, name = BASE): StageInfo {
  const names = [BASE, ...scenarios.map((scenario) => scenario.name)];
  if (!names.includes(name)) {
    const known = names.length > 1 ? `The names are ${names.join(', ')}.` : `configs/${SCENARIOS}.yaml defines none.`;
    throw new InputError(`There is no scenario \`${name}\`.${didYouMean(name, names)} ${known}`);
  }
  return stages.find((copy) => copy.name === nameInScenario(name, stage.name)) ?? stage;
}
