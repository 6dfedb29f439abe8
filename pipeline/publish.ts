import { join } from 'node:path';
import { readIfPresent, writeAtomically } from './cache/files.js';
import type { Product } from './cache/lookup.js';
import { withAncestors } from './graph.js';
import type { StageInfo } from './manifest.js';
import type { Study } from './study.js';

const RESULTS_VERSION = 1;

/** What a reader needs beside a table: its columns, and the parameters that reached it from anywhere upstream. */
function describeResult(study: Study, stage: StageInfo): Buffer {
  const parameters = withAncestors(study.manifest.stages, [stage])
    .flatMap((source) =>
      Object.entries(study.paramsOf(source)).map(([key, value]) => [`${source.topic}.${key}`, value] as const),
    )
    .sort(([a], [b]) => (a < b ? -1 : 1));
  // One entry a line keeps a diff as small as the change.
  const block = (entries: Iterable<readonly [string, unknown]>): string => {
    const json = (value: unknown): string => JSON.stringify(value, (_, v: unknown) => (v === Infinity ? 'inf' : v));
    return `{${[...entries].map(([key, value]) => `\n    ${json(key)}: ${json(value)}`).join(',')}\n  }`;
  };
  return Buffer.from(`{
  "version": ${RESULTS_VERSION},
  "stage": ${JSON.stringify(stage.name)},
  "key": ${JSON.stringify(stage.key)},
  "columns": ${block(Object.entries(stage.columns))},
  "parameters": ${block(new Map(parameters))}
}
`);
}

/** The stage's files that are missing from `artifacts/` or differ there. */
export function outdatedFiles(study: Study, stage: StageInfo, product: Product): [string, Uint8Array][] {
  const files = Object.entries(product.files);
  if (stage.publish === 'results') {
    // Results stand for the configs in git, which a run with --set departs from.
    if (study.options.overrides.length > 0) return [];
    files.push([`results/${stage.name}.json`, describeResult(study, stage)]);
  }
  return files.filter(([path, bytes]) => !readIfPresent(join(study.artifactsDir, path))?.equals(bytes));
}

/** Brings the stage's files up to date, and gives the paths that it wrote. */
export function publish(study: Study, stage: StageInfo, product: Product): string[] {
  return outdatedFiles(study, stage, product).map(([path, bytes]) => {
    writeAtomically(join(study.artifactsDir, path), bytes, study.store.scratchDir);
    return `artifacts/${path}`;
  });
}
