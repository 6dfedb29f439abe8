import { join } from 'node:path';
import { hashIfPresent, writeAtomically } from '../cache/files.js';
import type { StoredProduct } from '../cache/product.js';
import { hashBytes } from '../formats/canonical.js';
import { InputError } from '../errors/errors.js';
import { withAncestors } from '../graph/graph.js';
import type { StageInfo } from '../graph/manifest.js';
import type { Study } from '../study/study.js';

export const REPORT_PAGE = 'report/index.html';
const RESULTS_VERSION = 1;

/** The JSON file beside a published table: its columns, and the parameters of the stage and of all its ancestors. */
function describeResult(study: Study, stage: StageInfo): Buffer {
  const parameters = withAncestors(study.manifest.stages, [stage])
    .flatMap((source) =>
      Object.entries(study.paramsOf(source)).map(([key, value]) => [`${source.topic}.${key}`, value] as const),
    )
    .filter(([, value]) => value !== undefined)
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

interface PublishedFile {
  /** Within `artifacts/`. */
  path: string;
  hash: string;
  read: () => Uint8Array;
}

/** The stage's files that are missing from `artifacts/` or differ there. */
export function outdatedFiles(study: Study, stage: StageInfo, product: StoredProduct): PublishedFile[] {
  const files = Object.entries(product.fileHashes).map(([path, hash]): PublishedFile => ({
    path,
    hash,
    read: () => study.store.getObject(hash),
  }));
  // Committed results must match the committed configs, so a run with --set leaves them alone.
  if (stage.isWithheld) return [];
  if (stage.publish !== 'report' && study.options.overrides.length > 0) return [];
  if (stage.publish === 'results') {
    const description = describeResult(study, stage);
    files.push({ path: `results/${stage.name}.json`, hash: hashBytes(description), read: () => description });
  }
  return files.filter(({ path, hash }) => hashIfPresent(join(study.artifactsDir, path)) !== hash);
}

/** The stage that has published each path in this run. */
export type Owners = Map<string, { name: string; hash: string }>;

function claimPaths(owners: Owners, { name }: StageInfo, product: StoredProduct): void {
  const files = Object.entries(product.fileHashes);
  for (const [path, hash] of files) {
    const owner = owners.get(path);
    if (owner && owner.name !== name && owner.hash !== hash) {
      throw new InputError(
        `artifacts/${path} is also made by \`${owner.name}\`. Give one of the two another path, or figure number.`,
      );
    }
  }
  for (const [path, hash] of files) owners.set(path, { name, hash });
}

/** Brings the stage's files up to date, and gives the paths that it wrote. */
export function publish(study: Study, stage: StageInfo, product: StoredProduct, owners: Owners): string[] {
  claimPaths(owners, stage, product);
  return outdatedFiles(study, stage, product).map(({ path, read }) => {
    writeAtomically(join(study.artifactsDir, path), read(), study.store.scratchDir);
    return `artifacts/${path}`;
  });
}
