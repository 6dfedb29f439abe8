import { availableParallelism } from 'node:os';
import { InputError } from '../pipeline/errors/errors.js';

const MAX_JOBS = 256;

export interface Flags {
  C?: string;
  debug?: boolean;
  cache?: string;
  dryRun?: boolean;
  port?: string;
  out?: string;
  template?: string;
  scenario?: string;
  set?: string[];
  jobs?: string;
  force?: boolean;
  json?: boolean;
  format?: string;
  exitCode?: boolean;
  queue?: string;
  queueWait?: string;
  mermaid?: boolean;
  csv?: string;
  trials?: string;
  seed?: string;
  help?: boolean;
}

export function wholeNumberFlag(flag: string, text: string | undefined, least: number, most: number): number {
  const value = text?.trim() ? Number(text) : NaN;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${flag} must be a whole number from ${least} to ${most}, but is \`${text}\`.`);
}

export function jobsOf({ jobs }: Flags): number {
  return jobs === undefined ? availableParallelism() : wholeNumberFlag('--jobs', jobs, 1, MAX_JOBS);
}
