import { resolve } from 'node:path';
import { statOf } from '../pipeline/files/stamps.js';
import { InputError } from '../pipeline/errors/errors.js';
import type { WorkerPool } from '../pipeline/execute/pool.js';
import { readManifest, type Installation } from '../pipeline/graph/manifest.js';
import { studyDirOf } from '../pipeline/study/study-dir.js';
import { Study } from '../pipeline/study/study.js';
import type { Flags } from './flags.js';

export interface Invocation {
  installation: Installation;
  args: string[];
  flags: Flags;
  /** Threads start when they are first needed. */
  pool: WorkerPool;
}

function cacheDirOf({ cache }: Flags): string | undefined {
  if (cache === undefined) return undefined;
  if (cache === '' || statOf(cache)?.isDirectory() === false) {
    throw new InputError(`--cache must name a folder, but is \`${cache}\`.`);
  }
  return resolve(cache);
}

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}

export function openStudy(
  { installation, flags }: Invocation,
  manifest = readManifest(installation.buildDir),
  onWarning = warn,
  onlyTopics?: readonly string[],
): Promise<Study> {
  const studyDir = studyDirOf(flags.C, () => manifest.topics);
  const cacheDir = cacheDirOf(flags);
  return Study.open(manifest, {
    ...installation,
    studyDir,
    cacheDir,
    overrides: flags.set ?? [],
    onlyTopics,
    warn: onWarning,
  });
}
