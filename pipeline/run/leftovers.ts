// Finds published files that no stage makes any more. It lists only files that the runner wrote at that path.
import { rmdirSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { StoredProduct } from '../cache/product.js';
import { filesIn } from '../files/sources.js';
import { statOf } from '../files/stamps.js';
import type { Study } from '../study/study.js';
import { inputTestOf } from './inputs.js';
import { identityOf, ownershipOf } from './ownership.js';
import { publishedPaths } from './publish.js';

const FOLDERS = { report: 'report', 'result-files': 'results' } as const;

/** The stages that are up to date. */
type Products = ReadonlyMap<string, StoredProduct>;

export interface Leftovers {
  /** Paths within `artifacts/`. Their removal may safely be interrupted. */
  paths: string[];
  /** Cache keys to keep: they prove that we wrote a file, but we cannot yet tell whether a stage still makes it. */
  proofKeys: string[];
}

function madeBy({ manifest }: Study, products: Products): Set<string> {
  return new Set(manifest.stages.flatMap((stage) => publishedPaths(stage, products.get(stage.name))));
}

/** Spares the user's files, data that the study reads, and a file in use that has a second path. */
function removable(study: Study, paths: readonly string[], made: ReadonlySet<string>): string[] {
  const own = paths.filter((path) => !made.has(path) && ownershipOf(study).mayRemove(path));
  if (own.length === 0) return [];
  const identity = (path: string): string => identityOf(join(study.artifactsDir, path));
  const [inUse, isInput] = [new Set([...made].map(identity)), inputTestOf(study)];
  return own.filter((path) => !inUse.has(identity(path)) && !isInput(path));
}

/** A folder is judged only if all the stages that may write into it are up to date. */
export function findLeftovers(study: Study, products: Products): Leftovers {
  // Committed results must match the committed configs, so a run with --set leaves them alone.
  const undecided = new Set<string>(study.options.overrides.length > 0 ? ['results'] : []);
  for (const { name, publish } of study.manifest.stages)
    if (publish && publish !== 'results' && !products.has(name)) undecided.add(FOLDERS[publish]);
  const own = removable(study, filesIn(study.artifactsDir, Object.values(FOLDERS)), madeBy(study, products));
  const isDecided = (path: string): boolean => !undecided.has(path.slice(0, path.indexOf('/')));
  return {
    paths: own.filter(isDecided),
    proofKeys: own.flatMap((path) => (isDecided(path) ? [] : (ownershipOf(study).makerOf(path) ?? []))),
  };
}

/** The results that these stages' records listed before the run, and no record lists now. */
function dropped(study: Study, products: Products): string[] {
  if (study.options.overrides.length > 0) return [];
  const records = [...ownershipOf(study).recorded];
  const listedBy = (hasRun: boolean): string[] =>
    records.flatMap(([stage, paths]) => (products.has(stage) === hasRun ? paths : []));
  const [before, made] = [new Set(listedBy(true)), new Set([...madeBy(study, products), ...listedBy(false)])];
  const present = filesIn(study.artifactsDir, ['results']).filter((path) => before.has(path));
  return removable(study, present, made);
}

/** The leftovers that a run may remove. Unless it covered every stage, only those of the stages that it did cover. */
export function dueForRemoval(study: Study, products: Products): string[] {
  const isWhole = products.size === study.manifest.stages.length;
  return isWhole ? findLeftovers(study, products).paths : dropped(study, products);
}

/** Removes a file, and then each folder within `results/` or `report/` that this leaves empty. Gives any copy's path. */
export function removeWithEmptyFolders(study: Study, fullPath: string): string | undefined {
  const within = (path: string): string => relative(study.artifactsDir, path).replaceAll('\\', '/');
  const isPublished = (path: string): boolean => /^(results|report)\//.test(within(path));
  const copy = isPublished(fullPath) && statOf(fullPath) ? ownershipOf(study).rescue(within(fullPath)) : undefined;
  rmSync(fullPath, { recursive: true, force: true });
  try {
    for (let dir = dirname(fullPath); isPublished(dir); dir = dirname(dir)) rmdirSync(dir);
  } catch {
    // It still holds something.
  }
  return copy;
}

/** After the removals: a path that was emptied, or that holds an edited leftover, is free for the user. */
export function releasePaths(study: Study, products: Products): void {
  const { ledger } = ownershipOf(study);
  const isWhole = products.size === study.manifest.stages.length && study.options.overrides.length === 0;
  const made = madeBy(study, products);
  for (const path of ledger.paths)
    if (!made.has(path) && (isWhole || !statOf(join(study.artifactsDir, path)))) ledger.note(path);
  ledger.save();
}
