import { join } from 'node:path';
import { WorkerPool } from '../pipeline/execute/pool.js';
import { WORKER_BUNDLE } from '../pipeline/graph/manifest.js';
import type { Invocation } from './invocation.js';
import { withOwnStages } from './own-stages.js';

type CommandModule = { default: (invocation: Invocation) => number | Promise<number> };

/** A run with any work to do needs at least this many threads. */
const EARLY_THREADS = 2;

/** These must work even if the study's own stages do not compile. */
const WITHOUT_STAGES = ['eval', 'simulate', 'inspect', 'diff', 'init', 'watch'];

/** Loads `commands/<name>.ts`, which is a bundle of its own, runs it, and returns its exit code. */
export async function perform(name: string, parsed: Omit<Invocation, 'pool'>, jobs: number): Promise<number> {
  const script = name === 'simulate' ? 'cli/simulate-worker' : WORKER_BUNDLE;
  const pool = new WorkerPool(join(parsed.installation.buildDir, `${script}.js`), jobs);
  // Starting a thread takes as long as planning the work, so the two overlap.
  if (name === 'run') pool.startEarly(EARLY_THREADS);
  const { default: command } = (await import(new URL(`commands/${name}.js`, import.meta.url).href)) as CommandModule;
  const invocation = { ...parsed, pool };
  return command(WITHOUT_STAGES.includes(name) ? invocation : await withOwnStages(invocation));
}
