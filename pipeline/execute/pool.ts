import { setFlagsFromString } from 'node:v8';
import type { Piscina } from 'piscina';

/** Without any, the geotiff package fails to load in a thread. */
const workerData = {};

/**
 * Every thread compiles each stage's code for itself, on the cores that do the work. Waiting six times as long before
 * optimising a function saves a tenth of a cold run. Later versions of V8 have no such flag.
 */
function optimiseLater(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=400000');
}

/** Worker threads that start with the first job, so a run with nothing to do pays for none. */
export class ThreadPool {
  readonly size: number;
  readonly #workerUrl: string;
  #pool: Promise<Piscina> | undefined;

  constructor(workerUrl: string, size: number) {
    this.#workerUrl = workerUrl;
    this.size = size;
  }

  async run<Result>(job: unknown): Promise<Result> {
    if (!this.#pool) optimiseLater();
    // With atomics an idle worker blocks, and what it logged is held back.
    this.#pool ??= import('piscina').then(({ Piscina }) =>
      new Piscina({
        filename: this.#workerUrl,
        minThreads: this.size,
        maxThreads: this.size,
        atomics: 'disabled',
        workerData,
      })
        // Unheard, an error from a timer that a finished stage left behind would end the run with a stack trace.
        .on('error', (error: Error) => console.error(`warning: a stage threw after it had finished: ${error.message}`)),
    );
    try {
      return (await (await this.#pool).run(job)) as Result;
    } catch (error) {
      throw error instanceof Error ? error : Object.assign(new Error(), error);
    }
  }

  /**
   * Works through `items` with `width()` in flight: by default one for each thread, so that others get their turn.
   * After a failure it starts no more, lets those in flight finish, and throws.
   */
  async forEach<Item>(
    items: Iterable<Item>,
    work: (item: Item) => Promise<void>,
    width = (): number => this.size,
  ): Promise<void> {
    const queue = items[Symbol.iterator]();
    const failures: unknown[] = [];
    let inFlight = 0;
    await new Promise<void>((resolve) => {
      const fill = (): void => {
        for (let next; failures.length === 0 && inFlight < width() && !(next = queue.next()).done; inFlight++) {
          void work(next.value)
            .catch((error: unknown) => failures.push(error))
            .then(() => {
              inFlight--;
              fill();
            });
        }
        if (inFlight === 0) resolve();
      };
      fill();
    });
    if (failures.length > 0) throw failures[0];
  }

  async close(): Promise<void> {
    await (await this.#pool)?.destroy();
  }
}
