import { accessSync, constants, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { hashBytes } from '../formats/canonical.js';
import { statOf } from '../files/stamps.js';
import { errorCode } from '../errors/errors.js';
import { CacheChanged } from './byte-store.js';
import { forgetHash, hashIfPresent, readIfPresent, writeAtomically, type Content } from './files.js';

const SEAL_LENGTH = 64;

export const SHELVES = ['stages', 'shards', 'latest', 'configs'] as const;
export type Shelf = (typeof SHELVES)[number];

const LARGE_BYTES = 64e6;

function seal(key: string, payload: Uint8Array): string {
  return hashBytes(key + hashBytes(payload));
}

/** The cache on disk. Objects are named by their content's hash, entries by a key. A corrupt file counts as missing. */
export class Store {
  readonly dir: string;
  readonly scratchDir: string;
  /** Every file that was asked for or written, by its path within the store. */
  readonly touched = new Set<string>();
  readonly #warn: (message: string) => void;
  readonly #damaged = new Set<string>();
  #isWritable = false;
  /** Objects that this process wrote stay in memory, in case a `gc` deletes their files during the run. */
  readonly #made = new Map<string, Buffer>();

  constructor(dir: string, warn: (message: string) => void) {
    this.dir = dir;
    this.#warn = warn;
    this.scratchDir = `${dir}/tmp`;
  }

  putObject(bytes: Uint8Array): string {
    const hash = this.putOnDisk(bytes);
    this.#made.set(hash, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    return hash;
  }

  /** Like `putObject`, but keeps no copy in memory. */
  putOnDisk(bytes: Uint8Array): string {
    const hash = hashBytes(bytes);
    forgetHash(`${this.dir}/objects/${hash}`);
    // Most outputs are unchanged, and rewriting a file makes some file systems flush it to disk.
    if (!this.hasObject(hash)) this.#write(`objects/${hash}`, bytes);
    return hash;
  }

  hasObject(hash: string): boolean {
    const found = this.#read(`objects/${hash}`, hashIfPresent);
    if (found !== undefined && found !== hash) this.#reportDamage(`objects/${hash}`);
    return found === hash;
  }

  /** Reads an object that this run has already found or written. Throws CacheChanged if it is now missing or corrupt. */
  getObject(hash: string): Buffer {
    const made = this.#made.get(hash);
    if (made) return made;
    const bytes = this.#read(`objects/${hash}`, readIfPresent);
    if (bytes && hashBytes(bytes) === hash) return bytes;
    // A disk fault can corrupt a file without changing its stamp.
    forgetHash(`${this.dir}/objects/${hash}`);
    throw new CacheChanged();
  }

  /** Like `getObject`, for writing it elsewhere. A large one is not read into memory. */
  contentOf(hash: string): Content {
    const path = `${this.dir}/objects/${hash}`;
    if (this.#made.has(hash) || (statOf(path)?.size ?? 0) < LARGE_BYTES) return this.getObject(hash);
    forgetHash(path);
    if (!this.hasObject(hash)) throw new CacheChanged();
    return { copyOf: path };
  }

  putEntry(shelf: Shelf, key: string, value: unknown): void {
    const payload = serialize(value);
    this.#write(`${shelf}/${key}`, Buffer.concat([Buffer.from(seal(key, payload)), payload]));
  }

  getEntry<Value>(shelf: Shelf, key: string): Value | undefined {
    const sealed = this.#read(`${shelf}/${key}`, readIfPresent);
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

  /** Like `putEntry`, but ignores a failed write. For entries that no result needs, so a read-only cache still works. */
  offerEntry(shelf: Shelf, key: string, value: unknown): void {
    try {
      this.putEntry(shelf, key, value);
    } catch (error) {
      if (!errorCode(error)) throw error;
    }
  }

  /** Throws unless the store can be written to, so that no work is done in vain. */
  requireWritable(): void {
    if (this.#isWritable) return;
    mkdirSync(this.scratchDir, { recursive: true });
    accessSync(this.scratchDir, constants.W_OK);
    this.#isWritable = true;
  }

  /** The names in one of the store's folders, sorted. */
  list(folder: Shelf | 'objects' | 'tmp'): string[] {
    return statOf(`${this.dir}/${folder}`)?.isDirectory() ? readdirSync(`${this.dir}/${folder}`).sort() : [];
  }

  #read<Value>(path: string, read: (fullPath: string) => Value | undefined): Value | undefined {
    this.touched.add(path);
    try {
      return read(`${this.dir}/${path}`);
    } catch (error) {
      if (!['EISDIR', 'EACCES', 'EIO'].includes(errorCode(error) ?? '')) throw error;
      this.#reportDamage(path);
      return undefined;
    }
  }

  #write(path: string, bytes: Uint8Array): void {
    const fullPath = `${this.dir}/${path}`;
    this.touched.add(path);
    if (this.#damaged.has(path) && statOf(fullPath)?.isDirectory()) rmSync(fullPath, { recursive: true, force: true });
    writeAtomically(fullPath, bytes, this.scratchDir);
  }

  #reportDamage(path: string): void {
    if (!this.#damaged.has(path)) this.#warn(`cache file ${path.slice(0, 20)}... is damaged and will be recomputed`);
    this.#damaged.add(path);
  }
}
