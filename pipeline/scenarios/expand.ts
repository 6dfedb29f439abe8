// Adds to the graph each scenario's copy of every stage that its overrides reach.
import type { Manifest, StageInfo } from '../graph/manifest.js';
import { nameInScenario, SCENARIOS, type Scenario } from '../graph/scenario.js';

export function isReadBy(stage: StageInfo, { topic, param }: Scenario['changes'][number]): boolean {
  return topic === stage.topic && stage.params.includes(param);
}

/** A copy is cached under the name of its original, so that equal work is found whichever scenario did it. */
export function originalName({ name, inScenario }: StageInfo): string {
  return inScenario?.original ?? name;
}

const reads = ({ inputs }: StageInfo, names: ReadonlySet<string>): boolean =>
  Object.values(inputs).some((input) => names.has(input));

/** The names of the stages that `isSource` picks, and of all downstream. `stages` are each after their inputs. */
function downstream(stages: readonly StageInfo[], isSource: (stage: StageInfo) => unknown): Set<string> {
  const names = new Set<string>();
  for (const stage of stages) if (isSource(stage) || reads(stage, names)) names.add(stage.name);
  return names;
}

/**
 * The stages that the scenario changes. One that sees all scenarios, or follows one that does, is the same in each. Nor
 * are the files of each chapter made again: the report sets a scenario's figures against the base's.
 */
export function reachOf(stages: readonly StageInfo[], { changes }: Scenario): Set<string> {
  const common = downstream(stages, ({ across, copyOf, isOwn }) => across ?? (copyOf && !isOwn));
  return downstream(
    stages.filter(({ name }) => !common.has(name)),
    (stage) => changes.some((change) => isReadBy(stage, change)),
  );
}

export function withScenarios(manifest: Manifest, scenarios: readonly Scenario[]): Manifest {
  const { stages } = manifest;
  const reaches = new Map(scenarios.map((scenario) => [scenario, reachOf(stages, scenario)]));
  const nameIn = (scenario: Scenario, stage: string): string =>
    reaches.get(scenario)!.has(stage) ? nameInScenario(scenario.name, stage) : stage;

  const copyOf = (stage: StageInfo, scenario: Scenario): StageInfo => ({
    ...stage,
    name: nameIn(scenario, stage.name),
    inputs: Object.fromEntries(Object.entries(stage.inputs).map(([alias, input]) => [alias, nameIn(scenario, input)])),
    inScenario: { scenario, original: stage.name },
  });
  const withSiblings = (stage: StageInfo): StageInfo => {
    const siblings = Object.keys(stage.across ?? {}).flatMap((alias) =>
      scenarios
        .filter((scenario) => !stage.skipsUnchanged || reaches.get(scenario)!.has(stage.inputs[alias]!))
        .map((scenario) => [siblingAlias(alias, scenario.name), nameIn(scenario, stage.inputs[alias]!)] as const),
    );
    return { ...stage, inputs: { ...stage.inputs, ...Object.fromEntries(siblings) } };
  };
  const all = stages.flatMap((stage) => [
    withSiblings(stage),
    ...scenarios.filter((scenario) => reaches.get(scenario)!.has(stage.name)).map((item) => copyOf(stage, item)),
  ]);
  return { ...manifest, stages: all, scenarios };
}

/** An input that is read across scenarios is wired as one input for the base, and one such as this for each scenario. */
export function siblingAlias(alias: string, scenario: string): string {
  return `${alias} in ${SCENARIOS}/${scenario}`;
}

export function isSibling(alias: string): boolean {
  return alias.includes(siblingAlias('', ''));
}
