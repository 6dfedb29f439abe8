import { lookUp, rememberAsLatest, saveProduct, type StoredProduct } from './cache/lookup.js';
import type { Reason } from './cache/reasons.js';
import { ThreadPool } from './execute/pool.js';
import { executeStage, type ShardCounts } from './execute/stage.js';
import { withAncestors } from './graph.js';
import type { StageInfo } from './manifest.js';
import { publish } from './publish.js';
import type { Study } from './study.js';

export type Outcome = { name: string } & (
  | { status: 'ran'; product: StoredProduct; reasons: Reason[]; seconds: number; shards?: ShardCounts }
  | { status: 'cached'; product: StoredProduct; restored: string[] }
  | { status: 'failed'; error: unknown; seconds: number }
  | { status: 'skipped'; failedStage: string }
);

export interface RunListener {
  started(name: string, reasons: Reason[]): void;
  progressed(name: string, shards: ShardCounts): void;
  finished(outcome: Outcome): void;
}

export interface RunOptions {
  targets: readonly StageInfo[];
  jobs: number;
  /** Run the targets even if they are cached. What they read is run only if stale. */
  force: boolean;
  listener: RunListener;
}

async function settle(
  study: Study,
  pool: ThreadPool,
  stage: StageInfo,
  inputs: Record<string, StoredProduct>,
  options: RunOptions,
): Promise<Outcome> {
  const { name } = stage;
  const force = options.force && options.targets.includes(stage);
  const startMs = performance.now();
  try {
    const found = lookUp(study, stage, inputs);
    const { fingerprint } = found;
    if (found.product && !force) {
      rememberAsLatest(study.store, found);
      return { name, status: 'cached', product: found.product, restored: publish(study, stage, found.product) };
    }
    const reasons: Reason[] = found.product ? [{ kind: 'forced' }] : found.reasons;
    options.listener.started(name, reasons);
    const onProgress = (shards: ShardCounts): void => options.listener.progressed(name, shards);
    const executed = await executeStage({ study, pool, stage, fingerprint, inputs, force, onProgress });
    const product = saveProduct(study.store, found.key, executed.product);
    rememberAsLatest(study.store, found);
    publish(study, stage, product);
    return { name, status: 'ran', ...executed, product, reasons };
  } catch (error) {
    return { name, status: 'failed', error, seconds: (performance.now() - startMs) / 1000 };
  }
}

/** Brings the targets up to date. Each stage starts as soon as its inputs are there; a failure stops only its dependants. */
export async function runStages(study: Study, options: RunOptions): Promise<Outcome[]> {
  const stages = withAncestors(study.manifest.stages, options.targets);
  // A missing input file is bad input, to be refused before any work.
  for (const stage of stages) study.filesOf(stage);
  study.rememberConfigs();

  const pool = new ThreadPool(study.urlOf(study.manifest.worker.file), options.jobs);
  const pending = new Map<string, Promise<Outcome>>();
  const whenReady = async (stage: StageInfo): Promise<Outcome> => {
    const inputs: Record<string, StoredProduct> = {};
    for (const [alias, name] of Object.entries(stage.inputs)) {
      const input = await pending.get(name)!;
      if (input.status === 'failed') return { name: stage.name, status: 'skipped', failedStage: name };
      if (input.status === 'skipped') return { ...input, name: stage.name };
      inputs[alias] = input.product;
    }
    return settle(study, pool, stage, inputs, options);
  };
  for (const stage of stages) {
    const announced = whenReady(stage).then((outcome) => {
      options.listener.finished(outcome);
      return outcome;
    });
    pending.set(stage.name, announced);
  }
  try {
    return await Promise.all(pending.values());
  } finally {
    await pool.close();
  }
}
