import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { hashBytes } from '../formats/canonical.js';
import { hashValue } from '../formats/exact.js';
import { matchesOf } from '../define/file-keys.js';
import type { FileSet, FileSetValue } from '../define/param.js';
import { describeError, InputError } from '../errors/errors.js';
import type { StageInfo } from '../graph/manifest.js';

/** For all the files of one key, as they are held in memory. A reader may have a lower limit. */
export const MAX_INPUT_MB = 512;
const DOWNLOAD_FOLDER = 'artifacts/cache/downloads';
const NAMES_SHOWN = 3;

export type HashedFile = FileSet & { hash: string };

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

/** The files that a study's configs name. Each is read once, so an edit mid-run cannot mix versions. */
export class InputFiles {
  readonly #studyDir: string;
  readonly #byPath = new Map<string, HashedFile>();
  readonly #sets = new Map<string, HashedFile>();

  constructor(studyDir: string) {
    this.#studyDir = studyDir;
  }

  /** The full path of every file read so far. */
  get paths(): string[] {
    return [...this.#byPath.keys()];
  }

  /** Where a file was read from. */
  pathsOf(file: HashedFile): string[] {
    return this.paths.filter((path) => this.#byPath.get(path) === file);
  }

  /** A stage's files by dotted config key. `values` are its topic's. */
  of(
    { topic, fileParams, inScenario }: Pick<StageInfo, 'topic' | 'fileParams' | 'inScenario'>,
    values: Record<string, unknown>,
  ): Record<string, HashedFile> {
    const files: Record<string, HashedFile> = {};
    for (const [key, given] of fileParams.flatMap((pattern) => matchesOf(pattern, values))) {
      const value = given as string | FileSetValue | number[] | null | undefined;
      if (value === null || value === undefined || Array.isArray(value)) continue;
      try {
        files[key] = typeof value === 'string' ? this.#read([resolve(this.#studyDir, value)])[0]! : this.#set(value);
      } catch (error) {
        const change = inScenario?.scenario.changes.find((item) => `${topic}.${key}.`.startsWith(`${item.key}.`));
        throw new InputError(`${change ? `${change.place}: ` : ''}\`${topic}.${key}\`: ${describeError(error)}.`);
      }
    }
    return files;
  }

  #set(value: FileSetValue): HashedFile {
    const bytes = new Uint8Array();
    if ('keyword' in value) {
      return { ...value, name: value.keyword, bytes, hash: '', downloadDir: join(this.#studyDir, DOWNLOAD_FOLDER) };
    }
    const isName = (path: string): boolean =>
      !/[\\/]|\.\w{3,}$/.test(path) && !existsSync(resolve(this.#studyDir, path));
    if (value.takesNames && value.paths.flatMap((path) => [path, ...path.split(/,\s*/)]).every(isName)) {
      return this.#set({ keyword: value.paths.join(', ') });
    }
    const identity = JSON.stringify(value);
    if (!this.#sets.has(identity)) {
      const paths = value.paths
        // On the command line, commas separate paths, unless the whole text names an existing path.
        .flatMap((path) => (existsSync(resolve(this.#studyDir, path)) ? [path] : path.split(/,\s*/)))
        .map((path) => resolve(this.#studyDir, path))
        .flatMap((path) => (statSync(path).isDirectory() ? filesIn(path, value.extensions) : [path]));
      const parts = this.#read([...new Set(paths)]);
      const hash = hashValue(parts.map((part) => [part.name, part.hash]));
      this.#sets.set(identity, { name: nameOf(parts), bytes, hash, parts });
    }
    return this.#sets.get(identity)!;
  }

  #read(fullPaths: readonly string[]): HashedFile[] {
    const unread = fullPaths.filter((path) => !this.#byPath.has(path));
    let megabytes = 0;
    for (const path of unread) {
      const stats = statSync(path);
      if (!stats.isFile()) throw new Error(`${path} is not a file`);
      megabytes += stats.size / 1e6;
    }
    if (megabytes > MAX_INPUT_MB) {
      const what = unread.length === 1 ? `${unread[0]} is` : `its ${unread.length} files are`;
      throw new Error(
        `${what} ${Math.ceil(megabytes)} MB, and the limit is ${MAX_INPUT_MB} MB. Give only what the study needs`,
      );
    }
    for (const path of unread) {
      const bytes = readFileSync(path);
      this.#byPath.set(path, { name: basename(path), bytes, hash: hashBytes(bytes) });
    }
    return fullPaths.map((path) => this.#byPath.get(path)!);
  }
}
