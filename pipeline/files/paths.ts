import { realpathSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';

/** Whether a full path is `dir` or lies within it. */
export function isWithin(dir: string, path: string): boolean {
  return path === dir || path.startsWith(dir.endsWith(sep) ? dir : dir + sep);
}

/** Relative to `dir`, with forward slashes on every system. */
export function portablePath(dir: string, path: string): string {
  return relative(dir, path).replaceAll(sep, '/');
}

/** A full path with its links followed, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path === dirname(path) ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** Does the work with `dir` as the current folder of every thread. */
export async function inFolder<Result>(dir: string, work: () => Promise<Result>): Promise<Result> {
  const before = process.cwd();
  process.chdir(dir);
  try {
    return await work();
  } finally {
    process.chdir(before);
  }
}
