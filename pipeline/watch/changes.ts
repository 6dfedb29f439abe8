import { join, resolve } from 'node:path';
import { importsOf } from '../compile/builds.js';
import { filesIn, sourcesOf } from '../files/sources.js';
import { stampOf } from '../files/stamps.js';
import { describeError } from '../errors/errors.js';

/**
 * Differs after any edit to the code or configs of these folders, or to a named file. Polling this sees what the
 * system's notices miss: network drives, mounts in containers, and editors that save by renaming.
 */
export function snapshot(rootDirs: readonly string[], namedFiles: readonly string[]): string {
  try {
    const files = rootDirs.flatMap((dir) => [
      ...[...sourcesOf(dir), ...importsOf(dir)].map((file) => resolve(dir, file)),
      ...filesIn(dir, ['configs']).flatMap((file) => (/\.ya?ml$/i.test(file) ? join(dir, file) : [])),
    ]);
    const named = namedFiles.flatMap((path) => [path, ...filesIn(path, ['.']).map((file) => join(path, file))]);
    return [...new Set([...files, ...named])].map((path) => `${path} ${stampOf(path)}`).join('\n');
  } catch (error) {
    // A folder went while it was being read, or cannot be read; the run will say which.
    return describeError(error);
  }
}
