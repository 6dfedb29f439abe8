// Finds published files that no stage makes any more. It lists only files that the runner provably wrote.
import { rmdirSync, rmSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import { hashIfPresent } from '../cache/files.js';
import type { StoredProduct } from '../cache/product.js';
import { filesIn } from '../files/sources.js';
import { readJson } from '../files/stamps.js';
import type { Study } from '../study/study.js';

const FOLDERS = { report: 'report', 'result-files': 'results' } as const;

export interface Leftovers {
  /** Paths within `artifacts/`. Their removal may safely be interrupted. */
  paths: string[];
  /** Cache keys to keep: they prove that we wrote a file, but we cannot yet tell whether a stage still makes it. */
  proofKeys: string[];
}

/** A table's JSON and a figure's spec hold their own names, so they are recognised as ours even with no cache. */
function describesItself({ artifactsDir }: Study, path: string): boolean {
  const [, name, extension] = /^results\/([^/]+\/[^/]+)\.(csv|json)$/.exec(path) ?? [];
  const described = name && readJson(join(artifactsDir, `results/${name}.json`));
  if (typeof described !== 'object' || described === null || !('version' in described)) return false;
  if ('stage' in described) return described.stage === name && 'columns' in described && 'parameters' in described;
  return extension === 'json' && 'spec' in described && 'id' in described && described.id === posix.basename(name!);
}

/** Maps each file whose bytes match a cached result to the key of that result. */
function makersOf({ store, artifactsDir }: Study, paths: readonly string[]): Map<string, string> {
  const makers = new Map<string, string>();
  for (const key of paths.length > 0 ? store.list('stages') : []) {
    const fileHashes = store.getEntry<StoredProduct>('stages', key)?.fileHashes ?? {};
    for (const path of paths.filter((path) => fileHashes[path] && !makers.has(path))) {
      if (fileHashes[path] === hashIfPresent(join(artifactsDir, path))) makers.set(path, key);
    }
  }
  return makers;
}

/** `products` holds the stages that are up to date. A folder is judged only if all that may write into it are. */
export function findLeftovers(study: Study, products: ReadonlyMap<string, StoredProduct>): Leftovers {
  const made = new Set<string>();
  // Committed results must match the committed configs, so a run with --set leaves them alone.
  const undecided = new Set<string>(study.options.overrides.length > 0 ? ['results'] : []);
  for (const { name, publish } of study.manifest.stages) {
    const product = products.get(name);
    if (publish === 'results') made.add(`results/${name}.csv`).add(`results/${name}.json`);
    else if (product) for (const path in product.fileHashes) made.add(path);
    else if (publish) undecided.add(FOLDERS[publish]);
  }
  const others = filesIn(study.artifactsDir, Object.values(FOLDERS)).filter((path) => !made.has(path));
  const known = new Set(others.filter((path) => describesItself(study, path)));
  const makers = makersOf(
    study,
    others.filter((path) => !known.has(path)),
  );
  const isDecided = (path: string): boolean => !undecided.has(path.slice(0, path.indexOf('/')));
  return {
    paths: others.filter((path) => isDecided(path) && (known.has(path) || makers.has(path))),
    proofKeys: [...makers].flatMap(([path, key]) => (isDecided(path) ? [] : key)),
  };
}

/** The leftovers that a run may remove. There are none unless it covered every stage and all succeeded. */
export function dueForRemoval(study: Study, products: ReadonlyMap<string, StoredProduct>): string[] {
  return products.size === study.manifest.stages.length ? findLeftovers(study, products).paths : [];
}

/** Removes a file, and then each folder within `results/` or `report/` that this leaves empty. */
export function removeWithEmptyFolders({ artifactsDir }: Study, fullPath: string): void {
  rmSync(fullPath, { recursive: true, force: true });
  try {
    for (let dir = dirname(fullPath); /^(results|report)[/\\]/.test(relative(artifactsDir, dir)); dir = dirname(dir)) {
      rmdirSync(dir);
    }
  } catch {
    // It still holds something.
  }
}
