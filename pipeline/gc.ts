// What the graph, with the configs as they stand, can no longer reach.
import { join } from 'node:path';
import { hashIfPresent, readIfPresent } from './cache/files.js';
import { shardKey, type Fingerprint } from './cache/key.js';
import { findProduct, latestKey, latestOf, lookUp, type StoredProduct } from './cache/lookup.js';
import { SHELVES } from './cache/store.js';
import { filesIn, statOf } from './compile/sources.js';
import type { ThreadPool } from './execute/pool.js';
import type { ListedShard, StageJob, Timed } from './execute/worker.js';
import type { StageInfo } from './manifest.js';
import type { Study } from './study.js';
import { upstreamOf } from './upstream.js';

/** A younger draft may belong to a run that is under way. */
const ABANDONED_DRAFT_MS = 3600 * 1000;
const HASH = /^[0-9a-f]{64}$/;

interface Reach {
  /** Paths within the store. */
  stored: Set<string>;
  /** Paths within `artifacts/`. */
  published: Set<string>;
  /** The stages that have yet to run, whose files are therefore not known. */
  unsettled: Set<string>;
  knowsAllShards: boolean;
}

type Inputs = Record<string, StoredProduct>;

async function shardKeysOf(
  study: Study,
  pool: ThreadPool,
  stage: StageInfo,
  inputs: Inputs,
  fingerprint: Fingerprint,
): Promise<string[]> {
  const tables = Object.entries(inputs).map(
    ([alias, { tableHash }]) => [alias, study.store.getObject(tableHash)] as const,
  );
  const job: StageJob = {
    bundleUrl: study.urlOf(stage.bundle.file),
    params: study.paramsOf(stage),
    inputs: Object.fromEntries(tables),
    files: study.filesOf(stage),
    graph: upstreamOf(study, stage),
  };
  const { value } = await pool.run<Timed<ListedShard[]>>({ operation: 'listShards', job });
  return value.map(({ task }) => shardKey(fingerprint, task));
}

function objectsOf({ tableHash, fileHashes }: StoredProduct): string[] {
  return [tableHash, ...Object.values(fileHashes)].map((hash) => `objects/${hash}`);
}

/** A stale stage's last result stands in for it: if it comes out the same, what follows is still of use. */
async function reachOf(study: Study, pool: ThreadPool): Promise<Reach> {
  const stored = new Set([`configs/${study.configKey}`]);
  const reach: Reach = { stored, published: new Set(), unsettled: new Set(), knowsAllShards: true };
  const products = new Map<string, StoredProduct>();
  for (const stage of study.manifest.stages) {
    const { name } = stage;
    const wiring = Object.entries(stage.inputs);
    const inputs = Object.fromEntries(wiring.map(([alias, input]) => [alias, products.get(input)!]));
    const found = wiring.every(([, input]) => products.has(input)) ? lookUp(study, stage, inputs) : undefined;
    if (!found?.product || wiring.some(([, input]) => reach.unsettled.has(input))) reach.unsettled.add(name);

    const key = found?.product ? found.key : latestOf(study, name)?.key;
    const product = found?.product ?? (key === undefined ? undefined : findProduct(study.store, key));
    stored.add(`latest/${latestKey(study, name)}`);
    if (product) {
      products.set(name, product);
      for (const path of [`stages/${key}`, ...objectsOf(product)]) stored.add(path);
      for (const path of Object.keys(product.fileHashes)) reach.published.add(path);
    }
    if (stage.publish === 'results') reach.published.add(`results/${name}.csv`).add(`results/${name}.json`);
    if (!stage.sharded || !found) continue;
    // Listing them anew also finds those of a run that was killed, or is under way.
    try {
      for (const shard of await shardKeysOf(study, pool, stage, inputs, found.fingerprint))
        stored.add(`shards/${shard}`);
    } catch {
      study.options.warn(`\`${name}\` cannot list its shards, so all shards are kept`);
      reach.knowsAllShards = false;
    }
  }
  return reach;
}

/** A table's description names its stage, so the pair is known for ours even in a fresh clone. */
function isTableOfOurs(study: Study, path: string): boolean {
  const name = /^results\/([^/]+\/[^/]+)\.(csv|json)$/.exec(path)?.[1];
  if (!name) return false;
  try {
    const text = String(readIfPresent(join(study.artifactsDir, `results/${name}.json`)));
    const described = JSON.parse(text) as Record<string, unknown>;
    return described.stage === name && ['version', 'key', 'columns', 'parameters'].every((field) => field in described);
  } catch {
    return false;
  }
}

/** Published files that no stage makes any more. Any other file is ours only if a stage once gave those very bytes. */
function leftovers(study: Study, reach: Reach, entryKeys: readonly string[]): string[] {
  const entries = entryKeys.flatMap((key) => {
    const product = study.store.getEntry<StoredProduct>('stages', key);
    return product ? { key, ...product } : [];
  });
  return filesIn(study.artifactsDir, ['report', 'results']).filter((path) => {
    if (reach.published.has(path)) return false;
    if (isTableOfOurs(study, path)) return true;
    const makers = entries.filter(
      ({ fileHashes }) => fileHashes[path] && fileHashes[path] === hashIfPresent(join(study.artifactsDir, path)),
    );
    const undecided = makers.filter(({ stage }) => reach.unsettled.has(stage));
    // Its entry is kept as the proof that it is ours.
    for (const { key } of undecided) reach.stored.add(`stages/${key}`);
    return makers.length > 0 && undecided.length === 0;
  });
}

/** The full paths to remove, in an order that is safe to break off. */
export async function findGarbage(study: Study, pool: ThreadPool): Promise<string[]> {
  const { store } = study;
  // Listed before anything is traced, so that what a run adds meanwhile is no candidate.
  const entryKeys = store.list('stages').filter((name) => HASH.test(name));
  const candidates = [...SHELVES, 'objects' as const].flatMap((folder) =>
    store
      .list(folder)
      .filter((name) => folder === 'latest' || HASH.test(name))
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
  const published = leftovers(study, reach, entryKeys);
  const unreached = candidates.filter(
    (path) => !reach.stored.has(path) && (reach.knowsAllShards || !path.startsWith('shards/')),
  );
  return [
    ...published.map((path) => join(study.artifactsDir, path)),
    ...[...unreached, ...drafts].map((path) => join(store.dir, path)),
  ];
}
