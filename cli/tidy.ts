// What follows a run: stale results go, and the user hears of git settings that would lose or damage the others.
import { join } from 'node:path';
import type { StoredProduct } from '../pipeline/cache/product.js';
import { damagedResults, ignoredResults } from '../pipeline/diff/git-setup.js';
import { statOf } from '../pipeline/files/stamps.js';
import { dueForRemoval, releasePaths, removeWithEmptyFolders } from '../pipeline/run/leftovers.js';
import { publishedPaths } from '../pipeline/run/publish.js';
import type { Study } from '../pipeline/study/study.js';
import { warn } from './invocation.js';

export function warnOfGitSetup({ manifest, artifactsDir, options }: Study, products: readonly StoredProduct[]): void {
  const pathsOf = (kind: string): string[] =>
    products
      .flatMap((product) => {
        const stage = manifest.stages.find(({ name }) => name === product.stage)!;
        return stage.publish === kind ? publishedPaths(stage, product) : [];
      })
      .filter((path) => statOf(join(artifactsDir, path))?.isFile())
      .map((path) => path.slice('results/'.length));
  const [tables, files] = [pathsOf('results'), pathsOf('result-files')];
  const unlikeText = files.filter((path) => !path.endsWith('.json'));
  const faults = [
    ignoredResults(options.studyDir, [...tables, ...files]),
    damagedResults(options.studyDir, unlikeText),
  ];
  for (const fault of faults) if (fault) warn(fault);
}

/** Removes only within `folder` of `artifacts/`. */
export function tidyResults(study: Study, products: ReadonlyMap<string, StoredProduct>, folder: string): void {
  for (const path of dueForRemoval(study, products).filter((due) => due.startsWith(folder))) {
    const copy = removeWithEmptyFolders(study, join(study.artifactsDir, path));
    console.error(
      `removed artifacts/${path}: no stage makes it any more${copy ? `; a copy is artifacts/${copy}` : ''}`,
    );
  }
  if (folder === '') releasePaths(study, products);
  warnOfGitSetup(study, [...products.values()]);
}
