import { setTimeout as sleep } from 'node:timers/promises';
import type * as BullMq from 'bullmq';
import type { Redis, RedisOptions } from 'ioredis';
import { InputError } from '../errors/errors.js';
import { describeFault, type Address } from './address.js';

const CONNECT_TIMEOUT_MS = 10_000;
const RECONNECT_MS = 1000;
const CLOSE_TIMEOUT_MS = 2000;

/** A connection to Redis that reconnects by itself. */
export interface Link {
  address: Address;
  redis: Redis;
  bullmq: typeof BullMq;
  /** Waits briefly for `farewell`, which may never finish if Redis is down, then closes every connection. */
  close(farewell: Promise<unknown>[]): Promise<void>;
}

/** Throws an InputError if Redis cannot be used. The libraries are loaded here, and so only for a queue. */
export async function openLink(address: Address): Promise<Link> {
  const { Redis } = await import('ioredis');
  const connections: Redis[] = [];
  const open = (overrides: RedisOptions = {}): Redis => {
    const options = {
      ...address.options,
      maxRetriesPerRequest: null,
      retryStrategy: () => RECONNECT_MS,
      disconnectTimeout: 0,
      ...overrides,
    };
    // BullMQ makes its blocking connections by `duplicate`.
    const connection = Object.assign(new Redis(options as Address['options']), { duplicate: open });
    connections.push(connection.on('error', () => {}));
    return connection;
  };
  const close = async (farewell: Promise<unknown>[]): Promise<void> => {
    await Promise.race([Promise.allSettled(farewell), sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    for (const connection of connections) connection.disconnect();
  };

  const redis = open();
  try {
    await new Promise((resolve, reject) => {
      redis.once('ready', resolve).once('error', reject);
      setTimeout(reject, CONNECT_TIMEOUT_MS, { code: 'ETIMEDOUT' }).unref();
    });
  } catch (error) {
    await close([]);
    throw new InputError(`Cannot use the queue at ${address.label}: ${describeFault(address, error)}.`);
  }
  return { address, redis, bullmq: await import('bullmq'), close };
}
