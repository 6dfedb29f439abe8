import { createHash, randomUUID } from 'node:crypto';
import {
  closeSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { renameWithRetry } from '../files/rename.js';
import { isRecent, stampOf, statOf } from '../files/stamps.js';
import { errorCode } from '../errors/errors.js';

const chunk = Buffer.allocUnsafe(128 * 1024);

function ifPresent<Value>(path: string, access: () => Value): Value | undefined {
  // Checking first costs a tenth as much as catching an exception, and on a cold run every file is missing.
  if (!existsSync(path)) return undefined;
  try {
    return access();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw Object.assign(error as Error, { path });
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  return ifPresent(path, () => readFileSync(path));
}

const knownHashes = new Map<string, { stamp: string; hash: string }>();

/** The file is assumed to have this hash for as long as its stamp stays the same. */
export function rememberHash(path: string, stamp: string, hash: string): void {
  knownHashes.set(path, { stamp, hash });
}

export function forgetHash(path: string): void {
  knownHashes.delete(path);
}

export function knownHashOf(path: string, stamp: string): string | undefined {
  const known = knownHashes.get(path);
  return known?.stamp === stamp ? known.hash : undefined;
}

/** A file is read again only if it may have changed since it was hashed. */
export function hashIfPresent(path: string): string | undefined {
  const stats = statOf(path);
  const stamp = stampOf(path, stats);
  const known = knownHashOf(path, stamp);
  if (known) return known;
  const isSettled = stats && !isRecent(stats.ctimeMs);
  const hash = stats && hashFile(path);
  if (hash && isSettled) rememberHash(path, stamp, hash);
  return hash;
}

/** Reuses one buffer, as allocating for every file would cost more than hashing it. */
export function hashFile(path: string): string | undefined {
  return ifPresent(path, () => {
    const file = openSync(path, 'r');
    try {
      const hash = createHash('sha256');
      for (let size; (size = readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, size));
      return hash.digest('hex');
    } finally {
      closeSync(file);
    }
  });
}

function creatingFolder(path: string, create: () => void): void {
  try {
    create();
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    mkdirSync(dirname(path), { recursive: true });
    create();
  }
}

/** `make` writes the temporary file that it is given, and says where that belongs. */
export function placeAtomically(scratchDir: string, make: (draft: string) => string): void {
  const draft = `${scratchDir}/.${randomUUID()}.tmp`;
  mkdirSync(scratchDir, { recursive: true });
  try {
    const path = make(draft);
    creatingFolder(path, () => renameWithRetry(draft, path));
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Bytes, text, or a file that may be too large to hold in memory. */
export type Content = Uint8Array | string | { copyOf: string };

export function writeContent(path: string, content: Content): void {
  if (typeof content === 'object' && 'copyOf' in content) copyFileSync(content.copyOf, path);
  else writeFileSync(path, content);
}

/** Writes a temporary file and renames it. No reader ever sees half a file, so the cache needs no locks. */
export function writeAtomically(path: string, bytes: Content, scratchDir: string): void {
  const draft = `${scratchDir}/.${randomUUID()}.tmp`;
  try {
    creatingFolder(draft, () => writeContent(draft, bytes));
    creatingFolder(path, () => renameWithRetry(draft, path));
  } catch (error) {
    if (existsSync(draft)) rmSync(draft, { force: true });
    if (errorCode(error) === 'EXDEV') return writeAtomically(path, bytes, dirname(path));
    // Name the target in the error message, not the temporary file.
    const failure = error as NodeJS.ErrnoException;
    if (failure.syscall !== 'mkdir') failure.path = failure.syscall === 'open' ? scratchDir : path;
    throw failure;
  }
}
