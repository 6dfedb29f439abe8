import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { hashBytes } from '../formats/canonical.js';
import { hashValue } from '../formats/exact.js';
import { matchesOf } from '../define/file-keys.js';
import type { FileSet, FileSetValue } from '../define/param.js';
import { describeError, InputError } from '../errors/errors.js';
import { sidePathsOf } from '../files/side-files.js';
import type { StageInfo } from '../graph/manifest.js';
import { hashOfLarge, leftOnDisk, staysOnDisk } from './large-files.js';
import { filesNamedBy } from './named-files.js';

/** For all the files of one key, as they are held in memory. A reader may have a lower limit. */
export const MAX_INPUT_MB = 512;
const DOWNLOAD_FOLDER = 'artifacts/cache/downloads';
const NAMES_SHOWN = 3;

export type HashedFile = FileSet & { hash: string };
type Located = [path: string, hash: string];

export function filesIn(folder: string, extensions: readonly string[]): string[] {
  const found = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => !/(^|[\\/])\./.test(path) && extensions.some((end) => path.toLowerCase().endsWith(end)))
    .sort();
  if (found.length === 0) throw new Error(`the folder ${folder} has no file that ends in ${extensions.join(', ')}`);
  return found.map((path) => join(folder, path));
}

function nameOf(parts: readonly HashedFile[]): string {
  const names = parts.slice(0, NAMES_SHOWN).map(({ name }) => name);
  return names.join(', ') + (parts.length > NAMES_SHOWN ? ` and ${parts.length - NAMES_SHOWN} more` : '');
}

function requireRoom(paths: readonly string[]): void {
  let megabytes = 0;
  for (const path of paths) {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error(`${path} is not a file`);
    megabytes += stats.size / 1e6;
  }
  if (megabytes <= MAX_INPUT_MB) return;
  const what = paths.length === 1 ? `${paths[0]} is` : `its ${paths.length} files are`;
  throw new Error(
    `${what} ${Math.ceil(megabytes)} MB, and the limit is ${MAX_INPUT_MB} MB. Give only what the study needs`,
  );
}

/** The files that a study's configs name. Each is read once, so an edit mid-run cannot mix versions. */
export class InputFiles {
  readonly #studyDir: string;
  readonly #byPath = new Map<string, HashedFile>();
  /** With their side files. */
  readonly #wholes = new Map<string, HashedFile>();
  readonly #hashes = new Map<HashedFile, Located[]>();
  readonly #sets = new Map<string, HashedFile>();

  constructor(studyDir: string) {
    this.#studyDir = studyDir;
  }

  /** The full path of every file read so far. */
  get paths(): string[] {
    return [...new Set([...this.#hashes.values()].flat().map(([path]) => path))];
  }

  /** Where a file and its side files were read from, each with its own hash. */
  hashesOf(file: HashedFile): Located[] {
    return this.#hashes.get(file) ?? [];
  }

  /** A stage's files by dotted config key. `values` are its topic's. */
  of(
    {
      topic,
      fileParams,
      inScenario,
      isOwn,
    }: Pick<StageInfo, 'topic' | 'fileParams' | 'inScenario'> & { isOwn?: boolean },
    values: Record<string, unknown>,
  ): Record<string, HashedFile> {
    const files: Record<string, HashedFile> = {};
    for (const [key, given] of fileParams.flatMap((pattern) => matchesOf(pattern, values))) {
      const value = given as string | FileSetValue | number[] | null | undefined;
      if (value === null || value === undefined || Array.isArray(value)) continue;
      try {
        files[key] =
          typeof value === 'string'
            ? this.#read([resolve(this.#studyDir, value)], !isOwn)[0]!
            : this.#set(value, !isOwn);
      } catch (error) {
        const change = inScenario?.scenario.changes.find((item) => `${topic}.${key}.`.startsWith(`${item.key}.`));
        throw new InputError(`${change ? `${change.place}: ` : ''}\`${topic}.${key}\`: ${describeError(error)}.`);
      }
    }
    return files;
  }

  #set(value: FileSetValue, mayStay: boolean): HashedFile {
    const bytes = new Uint8Array();
    if ('keyword' in value) {
      return { ...value, name: value.keyword, bytes, hash: '', downloadDir: join(this.#studyDir, DOWNLOAD_FOLDER) };
    }
    const isName = (path: string): boolean =>
      !/[\\/]|\.\w{3,}$/.test(path) && !existsSync(resolve(this.#studyDir, path));
    if (value.takesNames && value.paths.flatMap((path) => [path, ...path.split(/,\s*/)]).every(isName)) {
      return this.#set({ keyword: value.paths.join(', ') }, mayStay);
    }
    const identity = JSON.stringify([value, mayStay]);
    if (!this.#sets.has(identity)) {
      const paths = value.paths
        // On the command line, commas separate paths, unless the whole text names an existing path.
        .flatMap((path) => (existsSync(resolve(this.#studyDir, path)) ? [path] : path.split(/,\s*/)))
        .map((path) => resolve(this.#studyDir, path))
        .flatMap((path) => (statSync(path).isDirectory() ? filesIn(path, value.extensions) : [path]));
      const parts = this.#read([...new Set(paths)], mayStay);
      const hash = hashValue(parts.map((part) => [part.name, part.hash]));
      this.#sets.set(identity, { name: nameOf(parts), bytes, hash, parts });
    }
    return this.#sets.get(identity)!;
  }

  #read(fullPaths: readonly string[], mayStay: boolean): HashedFile[] {
    const groups = fullPaths.map((path) => [path, ...sidePathsOf(path)]);
    const isUnread = (path: string): boolean => !this.#byPath.has(path) && !(mayStay && staysOnDisk(path));
    requireRoom(groups.flat().filter(isUnread));
    return groups.map(([path, ...sidePaths]) => {
      const identity = JSON.stringify([path, mayStay]);
      if (this.#wholes.has(identity)) return this.#wholes.get(identity)!;
      const file = this.#single(path!, mayStay);
      const sides = sidePaths.map((side) => this.#single(side, false));
      const hash = hashValue([file.hash, sides.map((side) => [extname(side.name).toLowerCase(), side.hash])]);
      let whole = sides.length > 0 ? { ...file, sides, hash } : file;
      const found = filesNamedBy(path!, file.bytes);
      const named = found.map(({ name, path }) => ({ ...this.#single(path, false), name }));
      if (named.length > 0)
        whole = { ...whole, named, hash: hashValue([whole.hash, named.map(({ name, hash }) => [name, hash])]) };
      this.#wholes.set(identity, whole);
      this.#hashes.set(whole, [
        [path!, file.hash],
        ...sides.map((side, index): Located => [sidePaths[index]!, side.hash]),
        ...named.map(({ hash }, index): Located => [found[index]!.path, hash]),
      ]);
      return whole;
    });
  }

  #single(path: string, mayStay: boolean): HashedFile {
    if (this.#byPath.has(path)) return this.#byPath.get(path)!;
    if (mayStay && staysOnDisk(path)) return { ...leftOnDisk(path), hash: hashOfLarge(path, this.#studyDir) };
    const bytes = readFileSync(path);
    return this.#byPath.set(path, { name: basename(path), bytes, hash: hashBytes(bytes) }).get(path)!;
  }
}
