// Finds the cached and published files that no stage needs with the current configs.
import { join } from 'node:path';
import { findProduct, hashesOf, type StoredProduct } from '../cache/product.js';
import { SHELVES } from '../cache/store.js';
import { inFolder } from '../files/paths.js';
import { statOf } from '../files/stamps.js';
import type { WorkerPool } from '../execute/pool.js';
import { jobOf } from '../execute/stage.js';
import type { Listing, ShardEntry, Timed } from '../execute/worker.js';
import { findLeftovers } from './leftovers.js';
import type { StageInfo } from '../graph/manifest.js';
import { lookUp, shardKeysOf } from '../study/lookup.js';
import type { Study } from '../study/study.js';

/** A newer temporary file may belong to a run that is still going. */
const ABANDONED_DRAFT_MS = 3600 * 1000;
const HASH = /^[0-9a-f]{64}$/;

interface Reach {
  /** Paths within the store. */
  stored: Set<string>;
  /** The results of the stages that are up to date. */
  products: Map<string, StoredProduct>;
  knowsAllShards: boolean;
}

type Inputs = Record<string, StoredProduct>;

async function listShardKeys(study: Study, pool: WorkerPool, stage: StageInfo, inputs: Inputs): Promise<string[]> {
  const job = jobOf(study, stage, inputs);
  const { value } = await inFolder(study.options.studyDir, () =>
    pool.run<Timed<Listing>>({ operation: 'listShards', job }),
  );
  return shardKeysOf(study, stage, value.shards);
}

/** Lists what to keep. A stale stage's last result is kept too: a rerun may match it, and later stages then stay cached. */
async function reachOf(study: Study, pool: WorkerPool): Promise<Reach> {
  const stored = new Set([...study.configKeys.values()].map((key) => `configs/${key}`));
  stored.add(`latest/${study.history.key}`);
  const reach: Reach = { stored, products: new Map(), knowsAllShards: true };
  const products = new Map<string, StoredProduct>();
  for (const stage of study.manifest.stages) {
    const { name } = stage;
    const wiring = Object.entries(stage.inputs);
    const inputs = Object.fromEntries(wiring.map(([alias, input]) => [alias, products.get(input)!]));
    const found = wiring.every(([, input]) => products.has(input)) ? lookUp(study, stage, inputs) : undefined;
    if (found?.product && wiring.every(([, input]) => reach.products.has(input)))
      reach.products.set(name, found.product);

    const key = found?.product ? found.key : study.history.of(name)?.key;
    const product = found?.product ?? (key === undefined ? undefined : findProduct(study.store, key));

    if (product) {
      products.set(name, product);
      for (const path of [`stages/${key}`, ...hashesOf(product).map((hash) => `objects/${hash}`)]) stored.add(path);
    }
    if (!stage.sharded || !found) continue;
    // Listing the shards again also keeps those of a run that was killed or is still going.
    try {
      for (const shard of await listShardKeys(study, pool, stage, inputs)) {
        stored.add(`shards/${shard}`);
        // An up-to-date product has named its shards' objects already.
        const object = found.product ? undefined : study.store.getEntry<ShardEntry>('shards', shard)?.object;
        if (object) stored.add(`objects/${object}`);
      }
    } catch {
      study.options.warn(`\`${name}\` cannot list its shards, so all shards are kept`);
      reach.knowsAllShards = false;
    }
  }
  return reach;
}

/** The full paths to remove. The order keeps the cache valid if the removal is interrupted. */
export async function findGarbage(study: Study, pool: WorkerPool): Promise<string[]> {
  const { store } = study;
  // List the candidates first, so that files which a concurrent run adds are never removed.
  const candidates = [...SHELVES, 'objects' as const].flatMap((folder) =>
    store
      .list(folder)
      .filter((name) => HASH.test(name))
      .map((name) => `${folder}/${name}`),
  );
  const drafts = store
    .list('tmp')
    .map((name) => `tmp/${name}`)
    .filter(
      (path) =>
        /\.tmp$/.test(path) && Date.now() - (statOf(join(store.dir, path))?.mtimeMs ?? Infinity) > ABANDONED_DRAFT_MS,
    );

  const reach = await reachOf(study, pool);
  const { paths: published, proofKeys } = findLeftovers(study, reach.products);
  for (const key of proofKeys) reach.stored.add(`stages/${key}`);
  const unreached = candidates.filter(
    (path) => !reach.stored.has(path) && (reach.knowsAllShards || !path.startsWith('shards/')),
  );
  return [
    ...published.map((path) => join(study.artifactsDir, path)),
    ...[...unreached, ...drafts].map((path) => join(store.dir, path)),
  ];
}
