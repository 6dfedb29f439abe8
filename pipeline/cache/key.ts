import { hashValue } from '../formats/canonical.js';

/** All that a stage's output may depend on. It holds no path, time or host. */
export interface Fingerprint {
  stage: string;
  code: string;
  /** The runner's own code on the worker's side, which encodes the output. */
  runner: string;
  packages: Record<string, string>;
  node: string;
  /** The declared parameters, the seed among them. A file stands as its name and the hash of its bytes. */
  params: Record<string, unknown>;
  /** The hash of each input's table, by alias. */
  inputs: Record<string, string>;
  /** The hash of the graph upstream, for a stage that reads it. */
  graph?: string;
}

/** The part that two machines must share for one to compute the other's shards. Its hash is the code key. */
export type CodeIdentity = Pick<Fingerprint, 'stage' | 'code' | 'runner' | 'packages' | 'node'>;

export interface Identity {
  key: string;
  fingerprint: Fingerprint;
}

export function stageKey(fingerprint: Fingerprint): string {
  return hashValue(fingerprint);
}

/** A shard reads only its task, so parameters and inputs enter its key only through that task. */
export function shardKey({ stage, code, runner, packages, node }: Fingerprint, task: unknown): string {
  return hashValue({ stage, code, runner, packages, node, task });
}
