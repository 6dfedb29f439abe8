import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { ThreadPool } from '../pipeline/execute/pool.js';
import { WORKER_BUNDLE, type Installation } from '../pipeline/graph/manifest.js';
import { wholeNumberFlag, type Flags } from './flags.js';

const MAX_JOBS = 256;

export function jobsOf({ jobs }: Flags): number {
  return jobs === undefined ? availableParallelism() : wholeNumberFlag('--jobs', jobs, 1, MAX_JOBS);
}

/** The threads for stages. It needs no manifest, so they can start before one is read or compiled. */
export function stagePool(installation: Installation, size: number): ThreadPool {
  return new ThreadPool(join(installation.buildDir, `${WORKER_BUNDLE}.js`), size);
}
