// Lists the live workers and the code that each has. Entries expire by Redis's clock, so no clocks need to agree.
import type { Redis } from 'ioredis';
import { PREFIX } from './protocol.js';

const ROSTER_KEY = `${PREFIX}:workers`;
export const RENEWAL_MS = 2000;
const LEASE_MS = 5 * RENEWAL_MS;

export interface Presence {
  threads: number;
  codeKeys: string[];
}

const entryKey = (id: string): string => `${PREFIX}:worker:${id}`;

export async function signIn(redis: Redis, id: string, presence: Presence): Promise<void> {
  await Promise.all([redis.set(entryKey(id), JSON.stringify(presence), 'PX', LEASE_MS), redis.sadd(ROSTER_KEY, id)]);
}

export async function signOut(redis: Redis, id: string): Promise<void> {
  await Promise.all([redis.del(entryKey(id)), redis.srem(ROSTER_KEY, id)]);
}

export async function readRoster(redis: Redis): Promise<Presence[]> {
  const ids = await redis.smembers(ROSTER_KEY);
  const entries = ids.length > 0 ? await redis.mget(ids.map(entryKey)) : [];
  const gone = ids.filter((_, index) => entries[index] === null);
  if (gone.length > 0) await redis.srem(ROSTER_KEY, gone);
  return entries.flatMap((entry) => (entry === null ? [] : (JSON.parse(entry) as Presence)));
}
