// Answers a `run` that has nothing to do by checking file stamps, without loading the runner. See also save-idle.ts.
import { join, resolve } from 'node:path';
import { isUnchanged, readJson, type Stamps } from '../pipeline/files/stamps.js';
import type { Installation } from '../pipeline/graph/manifest.js';
import { printSummary } from './run-summary.js';

/** Saved by a successful run. While its stamps match the files, the same command line has nothing to do. */
export interface IdleRecord extends Stamps {
  command: string;
  answer: { stages: string[]; report: string | null; asJson: boolean };
  answerSum: number;
  /** The content hash of each path, or ''. A later run need not hash a file whose stamp still matches. */
  hashes: string[];
}

/** One record is kept for the whole graph, and one for the last run that named targets. */
export function recordPathOf(studyDir: string, hasTargets: boolean): string {
  return join(studyDir, `artifacts/cache/v1/idle${hasTargets ? '-targets' : ''}.json`);
}

/** The command line is compared word for word. Loading the argument parser would add a fifth to an idle run. */
export function currentCommand({ buildDir }: Installation): string {
  return JSON.stringify([process.cwd(), process.argv.slice(2), buildDir, process.version]);
}

/** Guards `answer`. The other fields need no checksum: if one is corrupt, the comparison fails and a full run follows. */
export function checksumOf(answer: unknown): number {
  const text = JSON.stringify(answer ?? null);
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 65599) + text.charCodeAt(index)) | 0;
  return sum;
}

/** If this command is known to have nothing to do, prints its summary and returns true. */
export function answerIfIdle(argv: readonly string[], installation: Installation): boolean {
  // Only a guess at where the record is. If it is wrong, no record matches and the run takes the usual path.
  const studyDir = resolve(argv.find((_, index) => argv[index - 1] === '-C') ?? '.');
  return [false, true].some((hasTargets) => {
    const record = (readJson(recordPathOf(studyDir, hasTargets)) ?? {}) as IdleRecord;
    const { command, answer, answerSum } = record;
    if (command !== currentCommand(installation) || answerSum !== checksumOf(answer) || !isUnchanged(record))
      return false;
    const stages = answer.stages.map((name) => ({ name, status: 'cached' as const, reason: 'up to date', seconds: 0 }));
    printSummary(stages, answer.report, answer.asJson);
    return true;
  });
}
