// Works out a stage's cache key from the study, and looks it up.
import { shardKey, stageKey, type CodeIdentity, type Fingerprint, type Identity } from '../cache/key.js';
import { findProduct, type StoredProduct } from '../cache/product.js';
import { reasonsToRun, type Reason } from '../cache/reasons.js';
import { withValuesAt } from '../define/file-keys.js';
import { hashValue, SharedTexts } from '../formats/exact.js';
import type { StageInfo } from '../graph/manifest.js';
import { filesNamedIn } from './declared.js';
import type { Study } from './study.js';
import { originalName } from '../scenarios/expand.js';
import { placedFor } from '../scenarios/products.js';

export type Lookup = Identity & ({ product: StoredProduct } | { product: undefined; reasons: Reason[] });

export function codeIdentityOf(study: Study, stage: StageInfo): CodeIdentity {
  const { worker } = study.manifest;
  const packages = [...stage.bundle.packages, ...worker.packages];
  const [{ loads }, uses] = [stage.bundle, study.usesOf(stage)];
  return {
    stage: originalName(stage),
    code: stage.bundle.hash,
    runner: worker.hash,
    packages: Object.fromEntries(packages.map((name) => [name, study.packageVersion(name)])),
    node: process.versions.node.split('.')[0]!,
    // Left out where absent, as this passes through JSON on its way to a worker.
    ...(loads && { packageCode: loads.hashes }),
    ...(uses && { uses }),
  };
}

export function fingerprintOf(study: Study, stage: StageInfo, inputs: Record<string, string>): Fingerprint {
  const files = Object.entries(study.filesOf(stage)).map(([key, { name, hash }]) => [key, { name, hash }] as const);
  return {
    ...codeIdentityOf(study, stage),
    params: withValuesAt(study.paramsOf(stage), files),
    inputs,
    graph: stage.readsGraph ? hashValue(study.graphOf(stage)) : undefined,
  };
}

export function shardKeysOf(study: Study, stage: StageInfo, listed: readonly { task: unknown }[]): string[] {
  const code = codeIdentityOf(study, stage);
  const shared = new SharedTexts();
  return listed.map(({ task }) => shardKey(code, task, filesNamedIn(study, stage, task), shared));
}

/** Decides whether a stage is up to date, for both `run` and `status`. `inputs` holds the stage's inputs by alias. */
export function lookUp(study: Study, stage: StageInfo, inputs: Record<string, StoredProduct>): Lookup {
  const inputHashes = Object.entries(inputs).map(
    ([alias, { tableHash, notices }]) =>
      [alias, stage.readsWarnings && notices.length > 0 ? hashValue([tableHash, notices]) : tableHash] as const,
  );
  const fingerprint = fingerprintOf(study, stage, Object.fromEntries(inputHashes));
  const key = stageKey(fingerprint);
  const product = findProduct(study.store, key);
  if (product) return { key, fingerprint, product: placedFor(stage, product) };
  const before = study.history.of(stage.name)?.fingerprint;
  return { key, fingerprint, product, reasons: reasonsToRun(stage, before, fingerprint) };
}

/** What is known to have changed in a stage whose inputs are not there yet. */
export function ownChanges(study: Study, stage: StageInfo): Reason[] {
  const before = study.history.of(stage.name)?.fingerprint;
  const reasons = reasonsToRun(stage, before, fingerprintOf(study, stage, before?.inputs ?? {}));
  return reasons.filter((reason) => reason.kind !== 'lost');
}
