import type * as ChildProcesses from 'node:child_process';
import { createRequire } from 'node:module';

export interface ReaperOrder {
  /** The bundle of reaper.ts. */
  scriptPath: string;
  pidDir: string;
}

/** Ends the programs, and resolves once they have gone. */
export type EndPrograms = () => Promise<void>;

const lifelines = new Set<{ destroy(): void }>();

/** An exit waits for every thread, and a thread may be waiting for a program. */
function cutLifelines(): void {
  for (const lifeline of lifelines) lifeline.destroy();
}

/** Call this on the main thread: any other may be stuck in a loop or a synchronous call when its programs must end. */
export function startReaper({ scriptPath, pidDir }: ReaperOrder): EndPrograms {
  // Few runs start a program, so the rest are spared loading this.
  const { spawn } = createRequire(import.meta.url)('node:child_process') as typeof ChildProcesses;
  // Detached, it outlives a Ctrl-C. It holds standard error, so whoever reads that to its end waits for the programs.
  const reaper = spawn(process.execPath, [scriptPath, pidDir], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'inherit'],
    env: { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined },
  });
  const gone = new Promise<void>((resolve) => reaper.once('exit', () => resolve()).once('error', () => resolve()));
  reaper.unref();
  if (lifelines.size === 0) process.off('exit', cutLifelines).once('exit', cutLifelines);
  lifelines.add(reaper.stdin);
  return () => {
    lifelines.delete(reaper.stdin);
    reaper.stdin.destroy();
    reaper.ref();
    return gone;
  };
}
