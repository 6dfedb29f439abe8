import { createHash, randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readFileSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '../errors.js';

const chunk = Buffer.allocUnsafe(128 * 1024);

function ifPresent<Value>(access: () => Value): Value | undefined {
  try {
    return access();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  return ifPresent(() => readFileSync(path));
}

/** Through one reused buffer: allocating for every file would be the largest cost of a run with nothing to do. */
export function hashIfPresent(path: string): string | undefined {
  return ifPresent(() => {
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

/** A reader, or a run after a kill, sees the old file or the new one and never a part. This is why there are no locks. */
export function writeAtomically(path: string, bytes: Uint8Array | string, scratchDir: string): void {
  const draft = join(scratchDir, `.${randomUUID()}.tmp`);
  mkdirSync(scratchDir, { recursive: true });
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, bytes);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    if (errorCode(error) !== 'EXDEV') throw error;
    writeAtomically(path, bytes, dirname(path));
  }
}
