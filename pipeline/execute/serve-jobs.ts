// The loop that runs inside each thread of a WorkerPool.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type * as ConsoleModule from 'node:console';
import type { ReaperOrder } from '../programs/start-reaper.js';
import { supervisePrograms } from '../programs/supervise.js';
import { unlessStalled } from './stall.js';

/** An error as plain data: only so does it keep a custom name between threads. */
export type Failure = Pick<Error, 'name' | 'message' | 'stack'>;
export type Reply = { value: unknown } | { failure: Failure };
/** Besides replies, a thread asks for a reaper before its first program, or to be replaced before its next job. */
export type Message = Reply | { reaper: ReaperOrder; isStarted: Int32Array } | { isSpent: true };

/** What a finished job may have left running. */
const LEFTOVER = /^(Timeout|TCP|UDP|Pipe|Process|FSEvent|StatWatcher)/;

export interface ThreadData {
  /** How many jobs of its batch the thread may still begin. The pool takes them back by setting it to 0. */
  backlog: Int32Array;
}

let ownConsole: Console | undefined;

/** Standard output is for results, so all logging goes to standard error. Few stages log, and streams are slow to load. */
function redirectConsole(): void {
  const create = (): Console =>
    new (createRequire(import.meta.url)('node:console') as typeof ConsoleModule).Console(process.stderr);
  Object.defineProperty(globalThis, 'console', {
    configurable: true,
    get: () => (ownConsole ??= create()),
    set: (replacement: Console) => (ownConsole = replacement),
  });
}

function failureOf(error: unknown): Reply {
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  return { failure: { name, message, stack } };
}

async function attempt(perform: (job: never) => unknown, job: unknown): Promise<Reply> {
  try {
    return { value: await unlessStalled(perform(job as never)) };
  } catch (error) {
    return failureOf(error);
  } finally {
    // The thread may be ended as soon as it has replied.
    if (ownConsole) await new Promise((resolve) => process.stderr.write('', resolve));
  }
}

/**
 * Answers each of the pool's jobs with what `perform` gives or throws. Jobs with one owner may share a timer, a server
 * or a program. Another owner's job gets a new thread, as those could fail it, or hide that it has stalled.
 */
export function serveJobs(perform: (job: never) => unknown, ownerOf: (job: never) => string = () => ''): void {
  const [port, { backlog }] = [parentPort!, workerData as ThreadData];
  const tell = (message: Message): void => port.postMessage(message);
  let lastOwner: string | undefined;
  const answer = async (jobs: unknown[]): Promise<void> => {
    for (const [index, job] of jobs.entries()) {
      const owner = ownerOf(job as never);
      if (owner !== (lastOwner ?? owner) && process.getActiveResourcesInfo().some((kind) => LEFTOVER.test(kind)))
        return tell({ isSpent: true });
      lastOwner = owner;
      // While the port counts as something to wait for, no job is ever seen to stall.
      port.unref();
      // Jobs that came in one message may share an object, which one of them could alter.
      const reply = await attempt(perform, index < jobs.length - 1 ? structuredClone(job) : job);
      port.ref();
      // Count down before replying: once the reply is sent, the pool may reset the count for the next batch.
      const hasNext = Atomics.sub(backlog, 0, 1) > 0;
      try {
        tell(reply);
      } catch (error) {
        tell(failureOf(error));
      }
      if (!hasNext) return;
    }
  };
  redirectConsole();
  supervisePrograms((reaper) => {
    const isStarted = new Int32Array(new SharedArrayBuffer(4));
    tell({ reaper, isStarted });
    Atomics.wait(isStarted, 0, 0);
  });
  port.on('message', (jobs: unknown[]) => void answer(jobs));
}
