// What the runner last wrote into this copy of a study. It lies beside the cache, which may be deleted or shared.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../cache/files.js';
import { errorCode } from '../errors/errors.js';
import { readJson } from '../files/stamps.js';
import { hashBytes } from '../formats/canonical.js';
import { isMapping } from '../formats/mapping.js';

const FOLDER = '.written';

/** Paths are within `artifacts/`. */
export class Ledger {
  readonly #artifactsDir: string;
  readonly #hashes: Map<string, unknown>;
  readonly #changes = new Map<string, string | undefined>();

  constructor(artifactsDir: string) {
    this.#artifactsDir = artifactsDir;
    this.#hashes = this.#read();
  }

  /** As they were when the run began. */
  get paths(): string[] {
    return [...this.#hashes.keys()];
  }

  hashOf(path: string): unknown {
    return this.#hashes.get(path);
  }

  /** With no hash, the path is no longer the runner's. */
  note(path: string, hash?: string): void {
    if (this.#hashes.get(path) !== hash || this.#changes.has(path)) this.#changes.set(path, hash);
  }

  /** Copies a file that is about to be replaced or removed, and gives the path of the copy. */
  keepCopy(path: string): string {
    const bytes = readFileSync(join(this.#artifactsDir, path));
    const name = `replaced/${path.replace(/(\.[^./]*)?$/, `.${hashBytes(bytes).slice(0, 8)}$1`)}`;
    this.#write(name, bytes);
    return `${FOLDER}/${name}`;
  }

  /** Keeps what another run has saved meanwhile. No result needs the ledger, so a failed write is let pass. */
  save(): void {
    if (this.#changes.size === 0) return;
    const all = [...new Map([...this.#read(), ...this.#changes])].sort(([a], [b]) => (a < b ? -1 : 1));
    try {
      this.#write('files.json', JSON.stringify(Object.fromEntries(all)));
    } catch (error) {
      if (!errorCode(error)) throw error;
    }
  }

  #read(): Map<string, unknown> {
    const stored = readJson(join(this.#artifactsDir, FOLDER, 'files.json'));
    return new Map(isMapping(stored) ? Object.entries(stored) : []);
  }

  #write(name: string, content: Uint8Array | string): void {
    const dir = join(this.#artifactsDir, FOLDER);
    // The folder ignores itself, so that no study needs a line for it.
    if (!existsSync(join(dir, '.gitignore'))) writeAtomically(join(dir, '.gitignore'), '*\n', dir);
    writeAtomically(join(dir, name), content, dir);
  }
}
