// Answers a `run` that has nothing to do by checking file stamps, without loading the runner. See also save-idle.ts.
import { join, resolve } from 'node:path';
import { hashOfVariable } from '../pipeline/cache/variables.js';
import { isUnchanged, readJson, type Stamps } from '../pipeline/files/stamps.js';
import type { Installation } from '../pipeline/graph/manifest.js';
import { printSummary } from './run-summary.js';

/** The hash of each environment variable that a stage declares. */
type Variables = Record<string, string>;

/** Saved by a successful run. While its stamps match the files, the same command line has nothing to do. */
export interface IdleRecord extends Stamps {
  command: string;
  answer: { stages: string[]; report: string | null; asJson: boolean; warnings: string[]; variables: Variables };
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

/** Few studies declare any, and loading `crypto` would slow the others. */
async function areUnchanged(variables: Variables): Promise<boolean> {
  const names = Object.keys(variables);
  if (names.length === 0) return true;
  const { createHash } = await import('node:crypto');
  const hashOf = (value: string): string => createHash('sha256').update(value).digest('hex');
  return names.every((name) => variables[name] === hashOfVariable(name, hashOf));
}

/** If this command is known to have nothing to do, prints its summary and returns true. */
export async function answerIfIdle(argv: readonly string[], installation: Installation): Promise<boolean> {
  // Only a guess at where the record is. If it is wrong, no record matches and the run takes the usual path.
  const studyDir = resolve(argv.find((_, index) => argv[index - 1] === '-C') ?? '.');
  for (const hasTargets of [false, true]) {
    const record = (readJson(recordPathOf(studyDir, hasTargets)) ?? {}) as IdleRecord;
    const { command, answer, answerSum } = record;
    if (command !== currentCommand(installation) || answerSum !== checksumOf(answer) || !isUnchanged(record)) continue;
    if (!(await areUnchanged(answer.variables))) continue;
    for (const warning of answer.warnings) console.error(`warning: ${warning}`);
    const stages = answer.stages.map((name) => ({ name, status: 'cached' as const, reason: 'up to date', seconds: 0 }));
    printSummary(stages, answer.report, answer.asJson);
    return true;
  }
  return false;
}
