// The loop that runs inside each thread of a WorkerPool.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type * as ConsoleModule from 'node:console';

/** An error as plain data: only so does it keep a custom name between threads. */
export type Failure = Pick<Error, 'name' | 'message' | 'stack'>;
export type Reply = { value: unknown } | { failure: Failure };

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
    return { value: await perform(job as never) };
  } catch (error) {
    return failureOf(error);
  } finally {
    // The thread may be ended as soon as it has replied.
    if (ownConsole) await new Promise((resolve) => process.stderr.write('', resolve));
  }
}

/** Answers each of the pool's jobs with what `perform` gives or throws. */
export function serveJobs(perform: (job: never) => unknown): void {
  const [port, { backlog }] = [parentPort!, workerData as ThreadData];
  const answer = async (jobs: unknown[]): Promise<void> => {
    for (const [index, job] of jobs.entries()) {
      // Jobs that came in one message may share an object, which one of them could alter.
      const reply = await attempt(perform, index < jobs.length - 1 ? structuredClone(job) : job);
      // Count down before replying: once the reply is sent, the pool may reset the count for the next batch.
      const hasNext = Atomics.sub(backlog, 0, 1) > 0;
      try {
        port.postMessage(reply);
      } catch (error) {
        port.postMessage(failureOf(error));
      }
      if (!hasNext) return;
    }
  };
  redirectConsole();
  port.on('message', (jobs: unknown[]) => void answer(jobs));
}
