// A worker's knowledge of which runs still want their shards.
import { setMaxListeners } from 'node:events';
import type { Redis } from 'ioredis';
import { runKey, type Order } from './protocol.js';

const POLL_MS = 1000;
/** A run that has lost its connection is back within a second or two. */
const MAX_ABSENCES = 3;

type Run = Pick<Order, 'run' | 'isSubscribed'>;

interface Watched extends Run {
  absences: number;
  shardsUnderWay: number;
  controller: AbortController;
}

export class LiveRuns {
  readonly #redis: Redis;
  readonly #watched = new Map<string, Watched>();
  readonly #onAllGone: () => void;
  readonly #timer: NodeJS.Timeout;
  #isPolling = false;

  constructor(redis: Redis, onAllGone: () => void) {
    this.#redis = redis;
    this.#onAllGone = onAllGone;
    this.#timer = setInterval(() => void this.#poll(), POLL_MS);
  }

  /** Does `work` with a signal that aborts once the run has gone. Gives undefined if it had gone already. */
  async whileAlive<Value>(order: Run, work: (signal: AbortSignal) => Promise<Value>): Promise<Value | undefined> {
    if (!(await this.#isConnected(order))) return undefined;
    const watched = this.#watched.get(order.run) ?? this.#watch(order);
    const { signal } = watched.controller;
    watched.shardsUnderWay++;
    try {
      return await work(signal);
    } finally {
      watched.shardsUnderWay--;
    }
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #watch({ run, isSubscribed }: Run): Watched {
    const watched = { run, isSubscribed, absences: 0, shardsUnderWay: 0, controller: new AbortController() };
    setMaxListeners(0, watched.controller.signal);
    this.#watched.set(run, watched);
    return watched;
  }

  /** Redis ends a subscription as soon as the process that holds it dies. Where it will not say, the lease decides. */
  async #isConnected({ run, isSubscribed }: Run): Promise<boolean> {
    if (!isSubscribed) return true;
    const [, subscribers] = await this.#redis.pubsub('NUMSUB', runKey(run)).catch(() => []);
    return subscribers !== 0;
  }

  /** The lease also runs out for a machine that has lost its power, and so never closed its connection. */
  async #isAlive(watched: Watched): Promise<boolean> {
    const needsLease = watched.shardsUnderWay > 0 || !watched.isSubscribed;
    if (needsLease && (await this.#redis.exists(runKey(watched.run)).catch(() => 1)) === 0) return false;
    return this.#isConnected(watched);
  }

  async #poll(): Promise<void> {
    if (this.#isPolling) return;
    this.#isPolling = true;
    for (const watched of this.#watched.values()) {
      watched.absences = (await this.#isAlive(watched)) ? 0 : watched.absences + 1;
      if (watched.absences < MAX_ABSENCES) continue;
      this.#watched.delete(watched.run);
      watched.controller.abort();
      if (this.#watched.size === 0) this.#onAllGone();
    }
    this.#isPolling = false;
  }
}
