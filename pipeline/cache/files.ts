import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '../errors.js';

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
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
