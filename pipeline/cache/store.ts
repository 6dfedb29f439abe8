import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { hashBytes } from '../canonical.js';
import { readIfPresent, writeAtomically } from './files.js';

const SEAL_LENGTH = 64;

export type Shelf = 'stages' | 'shards' | 'latest' | 'configs';

function seal(key: string, payload: Uint8Array): string {
  return hashBytes(key + hashBytes(payload));
}

/** Objects are found by the hash of their content, entries by a key. Whatever fails its hash reads as absent. */
export class Store {
  readonly scratchDir: string;
  readonly #dir: string;
  readonly #warn: (message: string) => void;
  readonly #damaged = new Set<string>();

  constructor(dir: string, warn: (message: string) => void) {
    this.#dir = dir;
    this.#warn = warn;
    this.scratchDir = join(dir, 'tmp');
  }

  putObject(bytes: Uint8Array): string {
    const hash = hashBytes(bytes);
    writeAtomically(join(this.#dir, 'objects', hash), bytes, this.scratchDir);
    return hash;
  }

  getObject(hash: string): Buffer | undefined {
    return this.#read(`objects/${hash}`, (bytes) => hashBytes(bytes) === hash);
  }

  putEntry(shelf: Shelf, key: string, value: unknown): void {
    const payload = serialize(value);
    const sealed = Buffer.concat([Buffer.from(seal(key, payload)), payload]);
    writeAtomically(join(this.#dir, shelf, key), sealed, this.scratchDir);
  }

  getEntry<Value>(shelf: Shelf, key: string): Value | undefined {
    const isIntact = (bytes: Buffer): boolean =>
      bytes.toString('latin1', 0, SEAL_LENGTH) === seal(key, bytes.subarray(SEAL_LENGTH));
    const sealed = this.#read(`${shelf}/${key}`, isIntact);
    try {
      return sealed && (deserialize(sealed.subarray(SEAL_LENGTH)) as Value);
    } catch {
      // Intact, but written by a later Node.
      return undefined;
    }
  }

  #read(path: string, isIntact: (bytes: Buffer) => boolean): Buffer | undefined {
    const bytes = readIfPresent(join(this.#dir, path));
    if (bytes === undefined || isIntact(bytes)) return bytes;
    if (!this.#damaged.has(path)) this.#warn(`cache file ${path.slice(0, 20)}... is damaged and will be recomputed`);
    this.#damaged.add(path);
    return undefined;
  }
}
