import type { StageInfo } from '../graph/manifest.js';
import type { Study } from '../study/study.js';
import { fingerprintOf, stageKey, type Fingerprint } from './key.js';
import { reasonsToRun, type Reason } from './reasons.js';
import type { Store } from './store.js';

/** What a stage made. */
export interface Product {
  table: Uint8Array;
  /** Content by path within `artifacts/`. */
  files: Record<string, Uint8Array>;
  findings: string[];
}

/** The same by the hashes of its objects, which are read only when something needs them. */
export interface StoredProduct {
  stage: string;
  tableHash: string;
  fileHashes: Record<string, string>;
  findings: string[];
}

export interface Identity {
  key: string;
  fingerprint: Fingerprint;
}

export type Lookup = Identity & ({ product: StoredProduct } | { product: undefined; reasons: Reason[] });

export function findProduct(store: Store, key: string): StoredProduct | undefined {
  const product = store.getEntry<StoredProduct>('stages', key);
  const isWhole = product && [product.tableHash, ...Object.values(product.fileHashes)].every((h) => store.hasObject(h));
  return isWhole ? product : undefined;
}

export function saveProduct(
  store: Store,
  { key, fingerprint }: Identity,
  { table, files, findings }: Product,
): StoredProduct {
  const fileHashes = Object.entries(files).map(([path, bytes]) => [path, store.putObject(bytes)] as const);
  const product = {
    stage: fingerprint.stage,
    tableHash: store.putObject(table),
    fileHashes: Object.fromEntries(fileHashes),
    findings,
  };
  store.putEntry('stages', key, product);
  return product;
}

/** The one test of freshness, shared by `run` and `status`. `inputs` holds the stage's inputs by alias. */
export function lookUp(study: Study, stage: StageInfo, inputs: Record<string, StoredProduct>): Lookup {
  const inputHashes = Object.entries(inputs).map(([alias, { tableHash }]) => [alias, tableHash] as const);
  const fingerprint = fingerprintOf(study, stage, Object.fromEntries(inputHashes));
  const key = stageKey(fingerprint);
  const product = findProduct(study.store, key);
  if (product) return { key, fingerprint, product };
  const before = study.history.of(stage.name)?.fingerprint;
  return { key, fingerprint, product, reasons: reasonsToRun(stage, before, fingerprint) };
}

/** What is known to have changed in a stage whose inputs are not there yet. */
export function ownChanges(study: Study, stage: StageInfo): Reason[] {
  const before = study.history.of(stage.name)?.fingerprint;
  const reasons = reasonsToRun(stage, before, fingerprintOf(study, stage, before?.inputs ?? {}));
  return reasons.filter((reason) => reason.kind !== 'lost');
}
