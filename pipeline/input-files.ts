import { readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { hashBytes } from './canonical.js';
import type { InputFile } from './define/stage.js';
import { describeError, InputError } from './errors.js';
import type { StageInfo } from './manifest.js';

export type HashedFile = InputFile & { hash: string };

/** The files that a study's configs name. Each is read once, so an edit mid-run cannot mix versions. */
export class InputFiles {
  readonly #studyDir: string;
  readonly #byPath = new Map<string, HashedFile>();

  constructor(studyDir: string) {
    this.#studyDir = studyDir;
  }

  /** The full path of every file read so far. */
  get paths(): string[] {
    return [...this.#byPath.keys()];
  }

  /** A stage's files by config key. `values` are its topic's. */
  of({ topic, fileParams }: StageInfo, values: Record<string, unknown>): Record<string, HashedFile> {
    const files: Record<string, HashedFile> = {};
    for (const key of fileParams) {
      const path = values[key];
      if (typeof path === 'string') files[key] = this.#read(path, `${topic}.${key}`);
    }
    return files;
  }

  #read(path: string, configKey: string): HashedFile {
    const fullPath = resolve(this.#studyDir, path);
    let file = this.#byPath.get(fullPath);
    if (!file) {
      try {
        if (!statSync(fullPath).isFile()) throw new Error(`${fullPath} is not a file`);
        const bytes = readFileSync(fullPath);
        file = { name: basename(fullPath), bytes, hash: hashBytes(bytes) };
      } catch (error) {
        throw new InputError(`\`${configKey}\`: ${describeError(error)}.`);
      }
      this.#byPath.set(fullPath, file);
    }
    return file;
  }
}
