import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { statOf } from '../compile/stamps.js';
import { InputError } from '../errors.js';
import type { Installation, Manifest } from '../manifest.js';
import { studyDirOf } from '../study-dir.js';
import { Study } from '../study.js';

const MAX_JOBS = 256;

export interface Flags {
  C?: string;
  debug?: boolean;
  cache?: string;
  dryRun?: boolean;
  port?: string;
  set?: string[];
  jobs?: string;
  force?: boolean;
  json?: boolean;
  format?: string;
  mermaid?: boolean;
  csv?: string;
  trials?: string;
  seed?: string;
  help?: boolean;
}

export interface Invocation {
  installation: Installation;
  args: string[];
  flags: Flags;
}

export function wholeNumberFlag(flag: string, text: string | undefined, least: number, most: number): number {
  const value = text?.trim() ? Number(text) : NaN;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${flag} must be a whole number from ${least} to ${most}, but is \`${text}\`.`);
}

export function jobsOf({ jobs }: Flags): number {
  return jobs === undefined ? availableParallelism() : wholeNumberFlag('--jobs', jobs, 1, MAX_JOBS);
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
  manifest: Manifest,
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
