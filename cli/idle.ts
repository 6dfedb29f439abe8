// Answers a `run` that has nothing to do by checking file stamps, without loading the runner. See also save-idle.ts.
import { join, resolve } from 'node:path';
import { isUnchanged, readJson, type Stamps } from '../pipeline/files/stamps.js';
import type { Installation } from '../pipeline/graph/manifest.js';
import type { Flags } from './flags.js';
import { printSummary } from './run-summary.js';

/** A run with any other flag is never answered from the record. */
const PLAIN_FLAGS = ['C', 'jobs', 'json'];

/** Saved by a successful run. While its stamps match the files, the same run has nothing to do. */
export interface IdleRecord extends Stamps {
  owner: string;
  answer: { stages: string[]; hasReport: boolean };
  answerSum: number;
  /** The content hash of each path, or ''. A later run need not hash a file whose stamp still matches. */
  hashes: string[];
}

export interface PlainRun {
  studyDir: string;
  targets: readonly string[];
}

/** One record is kept for the whole graph, and one for the last run that named targets. */
export function recordPathOf({ studyDir, targets }: PlainRun): string {
  return join(studyDir, `artifacts/cache/v1/idle${targets.length > 0 ? '-targets' : ''}.json`);
}

export function ownerOf({ studyDir, targets }: PlainRun, { buildDir }: Installation): string {
  return JSON.stringify([studyDir, targets, buildDir, process.version]);
}

/** Guards `answer`. The other fields need no checksum: if one is corrupt, the comparison fails and a full run follows. */
export function checksumOf(answer: unknown): number {
  const text = JSON.stringify(answer ?? null);
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 65599) + text.charCodeAt(index)) | 0;
  return sum;
}

/** If this run is known to have nothing to do, prints its summary and returns true. */
export function answerIfIdle(targets: readonly string[], flags: Flags, installation: Installation): boolean {
  if (Object.keys(flags).some((name) => !PLAIN_FLAGS.includes(name))) return false;
  const run = { studyDir: resolve(flags.C ?? '.'), targets };
  const record = (readJson(recordPathOf(run)) ?? {}) as IdleRecord;
  if (
    record.owner !== ownerOf(run, installation) ||
    record.answerSum !== checksumOf(record.answer) ||
    !isUnchanged(record)
  )
    return false;
  printSummary(
    record.answer.stages.map((name) => ({ name, status: 'cached', reason: 'up to date', seconds: 0 })),
    record.answer.hasReport ? join(run.studyDir, 'artifacts/report/index.html') : null,
    flags.json ?? false,
  );
  return true;
}
