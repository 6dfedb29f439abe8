// Plain JavaScript, as a checkout needs it before anything is compiled.
import { accessSync, constants, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

const REFUSALS = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSES_MS = [10, 20, 40, 80, 150, 300, 400, 500, 500, 1000, 1000, 1000];

/**
 * Waiting does not help if the folder is read-only, or another folder is in the way.
 * @type {(error: unknown, target: string) => boolean}
 */
function mayPass(error, target) {
  try {
    accessSync(dirname(target), constants.W_OK);
    const { code = '' } = /** @type {NodeJS.ErrnoException} */ (error);
    return REFUSALS.includes(code) && !statSync(target, { throwIfNoEntry: false })?.isDirectory();
  } catch {
    return false;
  }
}

/**
 * Windows refuses a rename while a virus scanner, an indexer or a viewer has either file open, and so do its shares
 * when mounted elsewhere. That seldom lasts, so this tries for five seconds.
 * @type {(source: string, target: string) => void}
 */
export function renameWithRetry(source, target) {
  for (const pauseMs of PAUSES_MS) {
    try {
      return renameSync(source, target);
    } catch (error) {
      if (!mayPass(error, target)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
  renameSync(source, target);
}
