import { hashValue, type SharedTexts } from '../formats/exact.js';

/** The hash of each file, by its path from the study's folder, and of each environment variable's value. */
export type UsesHashes = Record<'files' | 'env', Record<string, string>>;

/** All that a stage's output may depend on. It holds no path, time or host. */
export interface Fingerprint {
  stage: string;
  code: string;
  /** The runner's own code on the worker's side, which encodes the output. */
  runner: string;
  /** Their versions. */
  packages: Record<string, string>;
  /** For a study's stage, the hash of all that each of its packages loads. */
  packageCode?: Record<string, string>;
  node: string;
  /** What the stage declares in `script`, `files` and `env`. */
  uses?: UsesHashes;
  /** The declared parameters, the seed among them. A file stands as its name and the hash of its bytes. */
  params: Record<string, unknown>;
  /** The hash of each input's table, by alias. */
  inputs: Record<string, string>;
  /** The hash of the graph upstream, for a stage that reads it. */
  graph?: string;
}

/** The part that two machines must share for one to compute the other's shards. Its hash is the code key. */
export type CodeIdentity = Pick<
  Fingerprint,
  'stage' | 'code' | 'runner' | 'packages' | 'packageCode' | 'node' | 'uses'
>;

export interface Identity {
  key: string;
  fingerprint: Fingerprint;
}

export function stageKey(fingerprint: Fingerprint): string {
  return hashValue(fingerprint);
}

/** Parameters and inputs enter a shard's key only through its task. `files` are the data files that the task names. */
export function shardKey(
  code: CodeIdentity,
  task: unknown,
  files: readonly { hash: string }[],
  shared?: SharedTexts,
): string {
  return hashValue([code, task, files.map(({ hash }) => hash)], shared);
}
