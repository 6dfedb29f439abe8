import { setFlagsFromString } from 'node:v8';
import { Lane, type Task } from './lane.js';

const START_UP_MS = 500;
/** How long a thread may stand idle while another has a backlog. */
const PATIENCE_MS = 5;

/**
 * Every thread compiles each stage's code for itself, on the cores that do the work. Waiting six times as long before
 * optimising a function saves a tenth of a cold run. Later versions of V8 have no such flag. It is set once the threads are
 * up, as any change of flags makes Node compile its own modules anew.
 */
function optimiseLater(): void {
  if (!process.versions.node.startsWith('20.')) return;
  setTimeout(() => setFlagsFromString('--interrupt-budget=400000'), START_UP_MS).unref();
}

/**
 * Threads that each run `serveJobs`. They start as jobs need them, and one that dies is replaced. Waking a thread costs
 * as much as a quick stage, so small jobs are sent several at a time, and taken back if they get stuck behind a slow one.
 */
export class ThreadPool {
  readonly size: number;
  readonly #workerPath: string;
  readonly #lanes = new Set<Lane>();
  #waiting: Task[] = [];
  #nextDispatch: NodeJS.Immediate | undefined;
  #nextRecall: NodeJS.Timeout | undefined;

  constructor(workerPath: string, size: number) {
    this.#workerPath = workerPath;
    this.size = size;
  }

  /** Lets threads start while the caller is still preparing their jobs. */
  startEarly(count: number): void {
    while (this.#lanes.size < Math.min(count, this.size)) this.#start();
  }

  /** `isSmall` says that the job is cheap to copy. It may still take long. */
  run<Result>(job: unknown, isSmall = false): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ job, isSmall, resolve, reject });
      if (!isSmall) return this.#dispatch();
      this.#nextDispatch ??= setImmediate(() => {
        this.#nextDispatch = undefined;
        this.#dispatch();
      });
    });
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

  /** Ends the threads and fails their jobs. A later job starts a new one. */
  close(): void {
    const tasks = [...[...this.#lanes].flatMap((lane) => lane.end()), ...this.#waiting.splice(0)];
    this.#lanes.clear();
    clearTimeout(this.#nextRecall);
    for (const { reject } of tasks) reject(new Error('the run has ended'));
  }

  #start(): Lane {
    if (this.#lanes.size === 0) optimiseLater();
    const lane: Lane = new Lane(this.#workerPath, {
      freed: () => this.#dispatch(),
      ended: (unstarted) => {
        this.#lanes.delete(lane);
        this.#waiting.unshift(...unstarted);
        this.#dispatch();
      },
    });
    this.#lanes.add(lane);
    return lane;
  }

  /** The first job, and if it is small those that follow it, up to a fair share. */
  #takeBatch(takers: number): Task[] {
    const share = this.#waiting.slice(0, Math.ceil(this.#waiting.length / takers));
    const firstLarge = share.findIndex(({ isSmall }) => !isSmall);
    return this.#waiting.splice(0, firstLarge < 0 ? share.length : Math.max(firstLarge, 1));
  }

  #dispatch(): void {
    const free = [...this.#lanes].filter((lane) => lane.isFree);
    let takers = free.length + this.size - this.#lanes.size;
    for (; takers > 0 && this.#waiting.length > 0; takers--) {
      const batch = this.#takeBatch(takers);
      try {
        (free.shift() ?? this.#start()).send(batch);
      } catch (error) {
        for (const { reject } of batch) reject(error);
        return this.#dispatch();
      }
    }
    clearTimeout(this.#nextRecall);
    if (takers > 0 && [...this.#lanes].some((lane) => lane.hasBacklog))
      this.#nextRecall = setTimeout(() => this.#recall(), PATIENCE_MS);
  }

  #recall(): void {
    this.#waiting = [...[...this.#lanes].flatMap((lane) => lane.takeBack()), ...this.#waiting];
    this.#dispatch();
  }
}
