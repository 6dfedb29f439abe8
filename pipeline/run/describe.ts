// The JSON that is committed beside a stage's results. It holds no hash of code or of a result, so that branches merge.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { StoredProduct } from '../cache/product.js';
import { decodeTable } from '../cache/table.js';
import type { Origin } from '../diff/origins.js';
import { isScript } from '../define/command.js';
import { isWithin } from '../files/paths.js';
import { hashBytes } from '../formats/canonical.js';
import { hashValue } from '../formats/exact.js';
import { withLineFeeds } from '../formats/text.js';
import { withAncestors } from '../graph/graph.js';
import type { StageInfo } from '../graph/manifest.js';
import type { InputFile } from '../define/param.js';
import type { Study } from '../study/study.js';
import { isUnder } from '../diff/parameters.js';
import { SCENARIOS } from '../graph/scenario.js';

const RESULTS_VERSION = 1;
const HASH_DIGITS = 16;

type Entries = (readonly [string, unknown])[];

const dataHashes = new WeakMap<InputFile, string>();

/** Git may change a data file's line ends on checkout, which makes it no other data. */
function dataHashOf(file: InputFile & { parts?: InputFile[] }): string {
  if (!dataHashes.has(file)) {
    const parts = file.parts?.map((part) => [part.name, dataHashOf(part)]);
    dataHashes.set(file, (parts ? hashValue(parts) : hashBytes(withLineFeeds(file.bytes))).slice(0, HASH_DIGITS));
  }
  return dataHashes.get(file)!;
}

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

const listedHashes = new Map<string, string>();

/** One hash for each entry of the stage's `files`, so that a file added to a folder shows too. A script is code. */
function listedDataOf(study: Study, stage: StageInfo): Entries {
  const { studyDir } = study.options;
  const data = Object.entries(study.usesOf(stage)?.files ?? {}).filter(([path]) => !isScript(path));
  return (stage.uses?.files ?? []).flatMap((listed): Entries => {
    const root = resolve(studyDir, listed);
    const parts = data.flatMap(([name, hash]) => {
      const path = resolve(studyDir, name);
      if (!isWithin(root, path)) return [];
      if (!listedHashes.has(hash)) listedHashes.set(hash, dataHashOf({ name, bytes: readFileSync(path) }));
      return [[relative(root, path).replaceAll('\\', '/'), listedHashes.get(hash)]];
    });
    return parts.length > 0 ? [[listed, hashValue(parts).slice(0, HASH_DIGITS)]] : [];
  });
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
  return {
    draws: draws.length > 0 ? block(draws) : undefined,
    data: data.length > 0 ? block(data) : undefined,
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
  const upstream = new Set<unknown>(withAncestors(study.manifest.stages, [stage]).map(({ name }) => name));
  const { path, stages } = decodeTable(study.store.getObject(tableHash), (stored) => stored);
  return new Map(
    stages!.flatMap((names, row) =>
      Array.isArray(names) ? [[path![row], (names as string[]).filter((name) => upstream.has(name))] as const] : [],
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
    const settings = unpublished.flatMap((source) => [...parametersOf(study, source), ...dataOf(study, source)]);
    const origin: Origin = { tables, keys: [...new Set(settings.map(([key]) => key))].sort() };
    return [path, origin] as const;
  });
  for (const source of upstreamOf(study, [stage.name]).unpublished) recorded.add(source);
  return document(stage, { files: block(files), ...settingsOf(study, [...recorded]) });
}
