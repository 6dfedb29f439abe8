// Tells the runner's files in `artifacts/` from the user's. docs/cache.md gives the rules.
import { lstatSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { hashIfPresent, readIfPresent } from '../cache/files.js';
import type { StoredProduct } from '../cache/product.js';
import { askGit } from '../diff/git.js';
import { isRecordPath, namesStage, ORIGINS_FOLDER, pathsListedIn } from '../diff/origins.js';
import { filesIn } from '../files/sources.js';
import { statOf } from '../files/stamps.js';
import type { StageInfo } from '../graph/manifest.js';
import type { Study } from '../study/study.js';
import { Ledger } from './ledger.js';
import { withoutScenario } from '../graph/scenario.js';

export const REPORT_PAGE = 'report/index.html';
/** The line that release 0.1.0 put into a new study. */
const RELEASE_ATTRIBUTES = 'artifacts/results/** text eol=lf';

/** Two paths to one file, through links or in other letter case, give the same. */
export function identityOf(fullPath: string): string {
  return statOf(fullPath) ? realpathSync.native(fullPath) : fullPath;
}

export function isLink(fullPath: string): boolean {
  try {
    return lstatSync(fullPath).isSymbolicLink();
  } catch {
    return false;
  }
}

/** Paths are within `artifacts/`. What the committed files say is read once, before a run changes them. */
export class Ownership {
  readonly ledger: Ledger;
  /** By stage, the files that its committed record lists, and that record. */
  readonly recorded = new Map<string, string[]>();
  readonly #study: Study;
  /** The paths that a table's description or a record claims. */
  readonly #claimed = new Set<string>();
  /** Release 0.1.0 kept no list of the files that it wrote. These say whether it wrote last. */
  readonly #release: { hasTables: boolean; mayHaveResults: boolean; hasReport: boolean };
  #products: [key: string, fileHashes: Record<string, string>][] | undefined;
  #inGit: { paths?: Set<string> } | undefined;

  constructor(study: Study) {
    this.#study = study;
    this.ledger = new Ledger(study.artifactsDir);
    let hasTables = false;
    for (const path of filesIn(study.artifactsDir, ['results'])) {
      const [, name] = /^results\/(.+)\.json$/.exec(path) ?? [];
      const isRecord = isRecordPath(path.slice('results/'.length));
      const stage = isRecord ? name!.slice(ORIGINS_FOLDER.length + 1) : name;
      if (!stage || withoutScenario(stage).split('/').length !== 2 || stage.startsWith('figures/figure-')) continue;
      const text = this.#textOf(path);
      if (!namesStage(text, stage) || !text.includes('"parameters"')) continue;
      const paths = [path, ...(isRecord ? pathsListedIn(text) : [`${stage}.csv`]).map((file) => `results/${file}`)];
      for (const claimed of paths) this.#claimed.add(claimed);
      if (isRecord) this.recorded.set(stage, paths);
      else if (!text.includes('"tables"')) hasTables = true;
    }
    const isBlank = this.#claimed.size + this.ledger.paths.length === 0;
    this.#release = {
      hasTables,
      mayHaveResults: hasTables || (isBlank && this.#textOf('../.gitattributes').includes(RELEASE_ATTRIBUTES)),
      hasReport: !this.ledger.hashOf(REPORT_PAGE) && this.#textOf(REPORT_PAGE).includes('spectrumlab'),
    };
  }

  /** The key of a cached result that has these very bytes at this path. */
  makerOf(path: string): string | undefined {
    const { store, artifactsDir } = this.#study;
    this.#products ??= store
      .list('stages')
      .map((key) => [key, store.getEntry<StoredProduct>('stages', key)?.fileHashes ?? {}]);
    const candidates = this.#products.filter(([, hashes]) => hashes[path]);
    return candidates.find(([, hashes]) => hashes[path] === hashIfPresent(join(artifactsDir, path)))?.[0];
  }

  /** Whether a stage may write over the file that is there. */
  mayReplace({ publish }: StageInfo, path: string): boolean {
    if (isLink(join(this.#study.artifactsDir, path))) return false;
    if (this.#claimed.has(path) || this.ledger.hashOf(path) || this.#isFigure(path) || this.makerOf(path)) return true;
    if (this.#isAliasOfOwn(path)) return true;
    const { hasTables, mayHaveResults, hasReport } = this.#release;
    if (publish === 'report') return hasReport;
    return publish === 'result-files' && mayHaveResults && (this.#isInGit(path) ?? hasTables);
  }

  /** Whether a file may go once no stage makes it. One that was edited here has become the user's. */
  mayRemove(path: string): boolean {
    if (isLink(join(this.#study.artifactsDir, path))) return false;
    if (this.#isAsWritten(path)) return true;
    if (this.ledger.hashOf(path)) return this.#claimed.has(path) && (this.#isInGit(path) ?? false);
    return this.#claimed.has(path) || (this.#release.mayHaveResults && this.#isFigure(path));
  }

  /** Call it before a file is replaced or removed. Gives the path of a copy, if the file may hold the user's work. */
  rescue(path: string): string | undefined {
    const isCommittedResult = (): boolean => (this.#claimed.has(path) || this.#isFigure(path)) && !!this.#isInGit(path);
    return this.#isAsWritten(path) || isCommittedResult() ? undefined : this.ledger.keepCopy(path);
  }

  #isAsWritten(path: string): boolean {
    const written = this.ledger.hashOf(path);
    return (!!written && written === hashIfPresent(join(this.#study.artifactsDir, path))) || !!this.makerOf(path);
  }

  #isAliasOfOwn(path: string): boolean {
    const identity = (own: string): string => identityOf(join(this.#study.artifactsDir, own));
    const twins = [...this.#claimed, ...this.ledger.paths].filter((own) => own.toLowerCase() === path.toLowerCase());
    return twins.some((own) => identity(own) === identity(path));
  }

  /** A figure's spec holds its own name, and has one place. */
  #isFigure(path: string): boolean {
    const [, id] = /^results\/figures\/(figure-[^/]+)\.json$/.exec(path) ?? [];
    return id !== undefined && this.#textOf(path).includes(`"id":"${id}"`);
  }

  /** Whether git holds the file as it is. Undefined outside a repository. */
  #isInGit(path: string): boolean | undefined {
    if (!path.startsWith('results/')) return false;
    if (!this.#inGit) {
      const list = (...flags: string[]): string[] | undefined =>
        askGit(join(this.#study.artifactsDir, 'results'), ['ls-files', '-z', ...flags]);
      const [tracked, modified] = [list(), new Set(list('--modified'))];
      this.#inGit = { paths: tracked && new Set(tracked.filter((file) => !modified.has(file))) };
    }
    return this.#inGit.paths?.has(path.slice('results/'.length));
  }

  #textOf(path: string): string {
    const fullPath = join(this.#study.artifactsDir, path);
    return statOf(fullPath)?.isFile() ? String(readIfPresent(fullPath) ?? '') : '';
  }
}

const known = new WeakMap<Study, Ownership>();

export function ownershipOf(study: Study): Ownership {
  if (!known.has(study)) known.set(study, new Ownership(study));
  return known.get(study)!;
}
