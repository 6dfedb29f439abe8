// A process of its own, which ends the programs of one thread once its standard input closes. The system closes that
// however the run ends, even by SIGKILL. Its argument is a folder with an empty file for each program, named by its pid.
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { renameWithRetry } from '../files/rename.js';
import { IS_WINDOWS, processesUnder } from './processes.js';

/** How long a program has to tidy up after SIGTERM. */
const GRACE_MS = 1000;
const POLL_MS = 20;
const PRUNE_MS = 1000;

const pidDir = process.argv[2]!;
const pidsIn = (dir: string): number[] => readdirSync(dir).map(Number);

/** Whether there was such a process. A negative pid stands for a process group. */
function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

/** Forgets the programs that have ended, before the system can give their pids to others. */
function prune(): void {
  const ended = pidsIn(pidDir).filter((pid) => !send(IS_WINDOWS ? pid : -pid, 0));
  const inUse = new Set(processesUnder(new Set(ended)).map(({ leader }) => leader));
  for (const pid of ended) if (!inUse.has(pid)) rmSync(join(pidDir, `${pid}`));
}

async function endPrograms(): Promise<void> {
  // With the folder gone, a program that is just starting cannot sign in, and gives up.
  const closedDir = `${pidDir}-closed`;
  renameWithRetry(pidDir, closedDir);
  const leaders = new Set(pidsIn(closedDir));
  rmSync(closedDir, { recursive: true });
  if (IS_WINDOWS) for (const pid of leaders) spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f']);

  for (const { pid } of processesUnder(leaders)) send(pid, 'SIGTERM');
  const startMs = performance.now();
  for (let left; (left = processesUnder(leaders)).length > 0; await sleep(POLL_MS)) {
    const waitedMs = performance.now() - startMs;
    if (waitedMs > GRACE_MS) for (const { pid } of left) send(pid, 'SIGKILL');
    // What outlasts that is another user's, or is stuck in the kernel.
    if (waitedMs > 2 * GRACE_MS) return;
  }
}

const pruning = setInterval(prune, PRUNE_MS);
process.stdin.resume().once('close', () => {
  clearInterval(pruning);
  void endPrograms();
});
