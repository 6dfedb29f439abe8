import { hashBytes } from '../canonical.js';
import type { StageInfo } from '../manifest.js';
import type { Study } from '../study.js';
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

export interface StoredProduct extends Product {
  tableHash: string;
}

interface StageEntry {
  tableHash: string;
  fileHashes: Record<string, string>;
  findings: string[];
}

export type Lookup = { fingerprint: Fingerprint } & (
  { product: StoredProduct } | { product: undefined; reasons: Reason[] }
);

function loadProduct(store: Store, fingerprint: Fingerprint): StoredProduct | undefined {
  const entry = store.getEntry<StageEntry>('stages', stageKey(fingerprint));
  const table = entry && store.getObject(entry.tableHash);
  if (!table) return undefined;
  const files: Product['files'] = {};
  for (const [path, hash] of Object.entries(entry.fileHashes)) {
    const bytes = store.getObject(hash);
    if (!bytes) return undefined;
    files[path] = bytes;
  }
  return { table, tableHash: entry.tableHash, files, findings: entry.findings };
}

export function saveProduct(store: Store, fingerprint: Fingerprint, product: Product): StoredProduct {
  const tableHash = store.putObject(product.table);
  const fileHashes = Object.entries(product.files).map(([path, bytes]) => [path, store.putObject(bytes)] as const);
  const entry: StageEntry = { tableHash, fileHashes: Object.fromEntries(fileHashes), findings: product.findings };
  store.putEntry('stages', stageKey(fingerprint), entry);
  return { ...product, tableHash };
}

function latest(store: Store, stageName: string): Fingerprint | undefined {
  return store.getEntry<Fingerprint>('latest', hashBytes(stageName));
}

/** Notes what the stage was last run as. This serves only to say why it runs next time. */
export function rememberAsLatest(store: Store, fingerprint: Fingerprint): void {
  const before = latest(store, fingerprint.stage);
  if (before && stageKey(before) === stageKey(fingerprint)) return;
  store.putEntry('latest', hashBytes(fingerprint.stage), fingerprint);
}

/** The one test of freshness, shared by `run` and `status`. `inputs` holds the stage's inputs by alias. */
export function lookUp(study: Study, stage: StageInfo, inputs: Record<string, StoredProduct>): Lookup {
  const inputHashes = Object.entries(inputs).map(([alias, { tableHash }]) => [alias, tableHash] as const);
  const fingerprint = fingerprintOf(study, stage, Object.fromEntries(inputHashes));
  const product = loadProduct(study.store, fingerprint);
  if (product) return { fingerprint, product };
  return { fingerprint, product, reasons: reasonsToRun(stage, latest(study.store, stage.name), fingerprint) };
}

/** What is known to have changed in a stage whose inputs are not there yet. */
export function ownChanges(study: Study, stage: StageInfo): Reason[] {
  const before = latest(study.store, stage.name);
  const reasons = reasonsToRun(stage, before, fingerprintOf(study, stage, before?.inputs ?? {}));
  return reasons.filter((reason) => reason.kind !== 'lost');
}
