// Which stages a command works on.
import { readConfigSources } from '../pipeline/config/sources.js';
import { matchTargets, matchWithResultFiles, topicOf, withAncestors } from '../pipeline/graph/graph.js';
import { readManifest, type Manifest, type StageInfo } from '../pipeline/graph/manifest.js';
import { withScenarios } from '../pipeline/scenarios/expand.js';
import { targetsWithScenarios } from '../pipeline/scenarios/targets.js';
import { studyDirOf } from '../pipeline/study/study-dir.js';
import { openStudy, type Invocation } from './invocation.js';
import { REPORT, requireChapters, withAllChapters, withChapters } from './own-report.js';
import { apartFromComparison, namesScenarios, scenariosOf, withComparison } from './scenarios.js';

export interface Selection {
  manifest: Manifest;
  /** The stages that the command line names, or else all of the report's. */
  targets: StageInfo[];
}

/** `report.chapters`, if it is set. A study that defines the topic `report` itself means something else by it. */
async function chaptersOf(invocation: Invocation, whole: Manifest): Promise<string[] | undefined> {
  if (!whole.topics.includes(REPORT) || whole.ownTopics?.includes(REPORT)) return undefined;
  const { flags } = invocation;
  const studyDir = studyDirOf(flags.C, () => whole.topics);
  const sources = readConfigSources(studyDir, studyDir, flags.set ?? []);
  const isSet =
    sources.files.some(({ topic }) => topic === REPORT) || sources.overrides.some((text) => text.startsWith(REPORT));
  if (!isSet) return undefined;
  const study = await openStudy(invocation, whole, () => {}, [REPORT]);
  const chapters = study.valuesOf(REPORT).chapters as string[] | undefined;
  if (chapters) requireChapters(whole, chapters, sources);
  return chapters;
}

/** A stage outside the report's chapters can still be named. It is then computed, but publishes nothing. */
export async function select(invocation: Invocation, names: readonly string[] = invocation.args): Promise<Selection> {
  const { manifest: whole, comparison } = apartFromComparison(readManifest(invocation.installation.buildDir));
  const scenarios = await scenariosOf(invocation, whole);
  const chapters = await chaptersOf(invocation, whole);
  const manifest = chapters ? withChapters(whole, chapters) : withAllChapters(whole);
  const isInside = (name: string): boolean =>
    manifest.stages.some((stage) => [stage.name, topicOf(stage.name)].includes(name.replace(/\/$/, '')));
  // A figure's number depends on the chapters before it, so naming one chapter brings the whole report up to date.
  if (names.some((name) => chapters?.includes(name.replace(/\/$/, '')))) names = [...names, REPORT];
  const outside = names.filter((name) => !isInside(name) && !(scenarios.length > 0 && namesScenarios(name)));
  if (chapters && outside.length > 0) {
    const all = withAllChapters(whole).stages;
    const aside = withAncestors(all, matchTargets(all, outside)).filter(({ name }) => !isInside(name));
    manifest.stages.push(...aside.map((stage) => ({ ...stage, isWithheld: true })));
    console.error(`warning: \`report.chapters\` does not cover ${outside.join(', ')}, so no file is written for it.`);
  }
  const expanded =
    scenarios.length > 0 ? withScenarios(withComparison(manifest, comparison, scenarios), scenarios) : manifest;
  // With `--set` nothing is written to `artifacts/results/`, so a topic's figures need not be drawn.
  const match = invocation.flags.set?.length ? matchTargets : matchWithResultFiles;
  return { manifest: expanded, targets: targetsWithScenarios(expanded, names, match) };
}
