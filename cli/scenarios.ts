// Reads a study's scenarios, and wires the chapter that compares them into its report.
import { copyFor } from '../pipeline/compile/gather.js';
import { readConfigSources } from '../pipeline/config/sources.js';
import { InputError } from '../pipeline/errors/errors.js';
import { withAncestors } from '../pipeline/graph/graph.js';
import type { Manifest, StageInfo } from '../pipeline/graph/manifest.js';
import { reachOf } from '../pipeline/scenarios/expand.js';
import { SCENARIOS, type Scenario } from '../pipeline/graph/scenario.js';
import { studyDirOf } from '../pipeline/study/study-dir.js';
import { openStudy, warn, type Invocation } from './invocation.js';
import { hasSections, isNumbering, REPORT } from './own-report.js';

const COMPARISON = 'report/scenarios';
const CENSUS = 'report/census';

/** Whether a target is one that only a study with scenarios has. */
export function namesScenarios(target: string): boolean {
  return target.split('/')[0] === SCENARIOS || target === COMPARISON;
}

/** The graph of a study with no scenarios, and the stage that it goes without. */
export function apartFromComparison(whole: Manifest): { manifest: Manifest; comparison?: StageInfo } {
  const comparison = whole.stages.find(({ name, isOwn }) => name.startsWith(COMPARISON) && !isOwn);
  return { manifest: { ...whole, stages: whole.stages.filter((stage) => stage !== comparison) }, comparison };
}

export async function scenariosOf(invocation: Invocation, whole: Manifest): Promise<readonly Scenario[]> {
  const studyDir = studyDirOf(invocation.flags.C, () => whole.topics);
  if (!readConfigSources(studyDir, studyDir, []).files.some(({ topic }) => topic === SCENARIOS)) return [];
  const { scenarios } = await openStudy(invocation, whole, () => {}, []);
  const stray = scenarios.flatMap(({ changes }) => changes).find(({ topic }) => topic === REPORT);
  if (stray && !whole.ownTopics?.includes(REPORT))
    throw new InputError(
      `${stray.place}: all scenarios share one report. Set \`${stray.key}\` in configs/report.yaml.`,
    );
  return scenarios;
}

/** The chapter reads only what the report has and a scenario changes. What reads all chapters reads this one too. */
export function withComparison(
  manifest: Manifest,
  template: StageInfo | undefined,
  scenarios: readonly Scenario[],
): Manifest {
  const reaches = scenarios.map((scenario) => reachOf(manifest.stages, scenario));
  for (const { name } of scenarios.filter((_, index) => reaches[index]!.size === 0))
    warn(`scenario \`${name}\` changes no value that a stage of this report reads.`);
  if (!template) return manifest;

  const isChanged = (name: string): boolean =>
    reaches.some((reach) => reach.has(name)) && !manifest.stages.find((stage) => stage.name === name)!.isWithheld;
  const wiring = Object.entries(template.inputs);
  const chapters = wiring.filter(([alias, input]) => alias === input && isChanged(input));
  // It names the census's tables, for the census's chapter.
  const hasCensus = [CENSUS, ...Object.keys(template.across!).map((alias) => template.inputs[alias]!)].every(isChanged);
  const tables = wiring.filter(([alias, input]) => alias !== input && hasCensus);
  const comparison: StageInfo = {
    ...template,
    inputs: Object.fromEntries([...tables, ...chapters]),
    across: {
      ...(hasCensus && template.across),
      ...Object.fromEntries(chapters.map(([alias]) => [alias, 'scenario'])),
    },
    skipsUnchanged: true,
  };
  const { name } = comparison;
  const readsChapters = ({ gathers, isOwn }: StageInfo): boolean => !isOwn && hasSections(gathers);
  const numbering = manifest.stages.find(isNumbering);
  const reading = (stage: StageInfo, alias: string): StageInfo => ({
    ...stage,
    inputs: { ...stage.inputs, [alias]: name },
  });
  const stages = numbering
    ? manifest.stages.map((stage) => (stage === numbering ? reading(stage, `last built-in ${name}`) : stage))
    : [
        ...manifest.stages.map((stage) => (readsChapters(stage) ? reading(stage, name) : stage)),
        ...manifest.templates.filter(readsChapters).map((files) => copyFor(files, name)),
      ];
  const all = [...stages, comparison];
  return { ...manifest, stages: withAncestors(all, all) };
}
