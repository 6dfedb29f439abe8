// The JSON that is committed beside a stage's results. It holds no hash of a stage's own code or of a result, so that
// branches merge.
import type { StoredProduct } from '../cache/product.js';
import { decodeTable } from '../cache/table.js';
import type { Origin } from '../diff/origins.js';
import { withAncestors } from '../graph/graph.js';
import type { StageInfo } from '../graph/manifest.js';
import type { Study } from '../study/study.js';
import { isUnder } from '../diff/parameters.js';
import { nameInScenario, SCENARIOS } from '../graph/scenario.js';
import { originalName } from '../scenarios/expand.js';
import { dataHashOf, listedDataOf, usesOf } from './data-hashes.js';

const RESULTS_VERSION = 1;

type Entries = (readonly [string, unknown])[];

/** A key that a scenario overrides is named for its place in their file, as `scenarios.steep.coverage.alpha` is. */
function inTopic({ topic, inScenario }: StageInfo, entries: Entries): Entries {
  const nameOf = (key: string): string =>
    inScenario?.scenario.changes.some((change) => change.topic === topic && isUnder(change.param, key))
      ? `${SCENARIOS}.${inScenario.scenario.name}.${topic}.${key}`
      : `${topic}.${key}`;
  return entries.filter(([, value]) => value !== undefined).map(([key, value]) => [nameOf(key), value]);
}

function parametersOf(study: Study, stage: StageInfo): Entries {
  return inTopic(stage, Object.entries(study.paramsOf(stage)));
}

function dataOf(study: Study, stage: StageInfo): Entries {
  const files = Object.entries(study.filesOf(stage)).filter(([, { keyword }]) => keyword === undefined);
  const hashes = files.map(([key, file]) => [key, dataHashOf(file)] as const);
  return [...inTopic(stage, hashes), ...listedDataOf(study, stage)];
}

function json(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => (item === Infinity ? 'inf' : item));
}

/** One entry a line keeps a diff as small as the change. */
function block(entries: Entries): string {
  return `{${entries.map(([key, value]) => `\n    ${json(key)}: ${json(value)}`).join(',')}\n  }`;
}

function settingsOf(study: Study, stages: readonly StageInfo[]): Record<string, string | undefined> {
  const gathered = (entriesOf: (stage: StageInfo) => Entries): Entries =>
    [...new Map(stages.flatMap(entriesOf))].sort(([a], [b]) => (a < b ? -1 : 1));
  const draws = gathered((stage) => inTopic(stage, Object.entries(stage.draws ?? {})));
  const data = gathered((stage) => dataOf(study, stage));
  const uses = gathered((stage) => usesOf(study, stage));
  return {
    draws: draws.length > 0 ? block(draws) : undefined,
    data: data.length > 0 ? block(data) : undefined,
    uses: uses.length > 0 ? block(uses) : undefined,
    parameters: block(gathered((stage) => parametersOf(study, stage))),
  };
}

function document({ name }: StageInfo, members: Record<string, string | undefined>): Buffer {
  const all = Object.entries({ version: json(RESULTS_VERSION), stage: json(name), ...members });
  return Buffer.from(`{${all.flatMap(([key, text]) => (text ? `\n  "${key}": ${text}` : [])).join(',')}\n}\n`);
}

/** Walks upstream from the named stages, as far as the nearest published tables. */
function upstreamOf({ manifest }: Study, names: Iterable<string>): { tables: string[]; unpublished: StageInfo[] } {
  const reached = new Set(names);
  const [tables, unpublished]: [string[], StageInfo[]] = [[], []];
  for (const name of reached) {
    const stage = manifest.stages.find((other) => other.name === name)!;
    if (stage.publish === 'results') tables.push(name);
    else {
      unpublished.push(stage);
      for (const input of Object.values(stage.inputs)) reached.add(input);
    }
  }
  return { tables: tables.sort(), unpublished };
}

/** The file beside a published table: its columns, and the parameters and data of the stage and of all its ancestors. */
export function describeTable(study: Study, stage: StageInfo): Buffer {
  return document(stage, {
    key: json(stage.key),
    tables: json(upstreamOf(study, Object.values(stage.inputs)).tables),
    columns: block(Object.entries(stage.columns)),
    ...settingsOf(study, withAncestors(study.manifest.stages, [stage])),
  });
}

/** By path, the stages that a row names in its column `stages`. A name that is not upstream cannot have fed it. */
function namedSources(study: Study, stage: StageInfo, { tableHash }: StoredProduct): Map<unknown, string[]> {
  if (stage.columns.stages?.holds !== 'json') return new Map();
  const ancestors = withAncestors(study.manifest.stages, [stage]);
  const { path, stages } = decodeTable(study.store.getObject(tableHash), (stored) => stored);
  const placed = (file: string): string =>
    stage.inScenario ? nameInScenario(stage.inScenario.scenario.name, file) : file;
  // A row gives the usual name of a stage, which stands for its copies in scenarios too.
  const sourcesFor = (name: unknown): string[] =>
    ancestors.filter((source) => [source.name, originalName(source)].includes(name as string)).map(({ name }) => name);
  return new Map(
    stages!.flatMap((names, row) =>
      Array.isArray(names) ? [[placed(String(path![row])), names.flatMap(sourcesFor)] as const] : [],
    ),
  );
}

/** The record of a stage's result files: what feeds each, and the settings that no table's description holds for it. */
export function describeFiles(study: Study, stage: StageInfo, product: StoredProduct): Buffer {
  const named = namedSources(study, stage, product);
  const recorded = new Set<StageInfo>();
  const files = Object.keys(product.fileHashes).map((fullPath) => {
    const path = fullPath.slice('results/'.length);
    const { tables, unpublished } = upstreamOf(study, named.get(path) ?? [stage.name]);
    for (const source of unpublished) recorded.add(source);
    const settings = unpublished.flatMap((source) => [parametersOf, dataOf, usesOf].flatMap((of) => of(study, source)));
    const origin: Origin = { tables, keys: [...new Set(settings.map(([key]) => key))].sort() };
    return [path, origin] as const;
  });
  for (const source of upstreamOf(study, [stage.name]).unpublished) recorded.add(source);
  return document(stage, { files: block(files), ...settingsOf(study, [...recorded]) });
}
