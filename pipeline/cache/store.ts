import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { hashBytes } from '../canonical.js';
import { hashIfPresent, readIfPresent, writeAtomically } from './files.js';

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

  hasObject(hash: string): boolean {
    const found = hashIfPresent(join(this.#dir, 'objects', hash));
    if (found !== undefined && found !== hash) this.#reportDamage(`objects/${hash}`);
    return found === hash;
  }

  /** An object that was there earlier in this run. */
  getObject(hash: string): Buffer {
    const bytes = readIfPresent(join(this.#dir, 'objects', hash));
    if (!bytes || hashBytes(bytes) !== hash) throw new Error('the cache was changed during the run; run again');
    return bytes;
  }

  putEntry(shelf: Shelf, key: string, value: unknown): void {
    const payload = serialize(value);
    const sealed = Buffer.concat([Buffer.from(seal(key, payload)), payload]);
    writeAtomically(join(this.#dir, shelf, key), sealed, this.scratchDir);
  }

  getEntry<Value>(shelf: Shelf, key: string): Value | undefined {
    const sealed = readIfPresent(join(this.#dir, shelf, key));
    if (!sealed) return undefined;
    const payload = sealed.subarray(SEAL_LENGTH);
    if (sealed.toString('latin1', 0, SEAL_LENGTH) !== seal(key, payload)) {
      this.#reportDamage(`${shelf}/${key}`);
      return undefined;
    }
    try {
      return deserialize(payload) as Value;
    } catch {
      // Intact, but written by a later Node.
      return undefined;
    }
  }

  #reportDamage(path: string): void {
    if (!this.#damaged.has(path)) this.#warn(`cache file ${path.slice(0, 20)}... is damaged and will be recomputed`);
    this.#damaged.add(path);
  }
}
