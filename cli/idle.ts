// Answers a plain `run` from file stamps alone, before the runner is loaded. idle-note.ts writes what it reads.
import { join, resolve } from 'node:path';
import { isUnchanged, readJson, type Stamps } from '../pipeline/files/stamps.js';
import type { Installation } from '../pipeline/graph/manifest.js';
import { printSummary } from './run-summary.js';

/** While these stamps hold, a run has nothing to do. */
export interface IdleNote extends Stamps {
  owner: string;
  answer: { stages: string[]; hasReport: boolean };
  answerSum: number;
  /** For each path its hash at that stamp, or nothing. They spare a later run the reading of all that it leaves alone. */
  hashes: string[];
}

export interface PlainRun {
  studyDir: string;
  targets: readonly string[];
}

/** One note is kept for the whole graph, and one for the last run that named targets. */
export function notePathOf({ studyDir, targets }: PlainRun): string {
  return join(studyDir, `artifacts/cache/v1/idle${targets.length > 0 ? '-targets' : ''}.json`);
}

export function ownerOf({ studyDir, targets }: PlainRun, { buildDir }: Installation): string {
  return JSON.stringify([studyDir, targets, buildDir, process.version]);
}

/** Damage to any other part of a note makes it stale. Loading node:crypto would take longer than this. */
export function sumOf(answer: unknown): number {
  const text = JSON.stringify(answer ?? null);
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 65599) + text.charCodeAt(index)) | 0;
  return sum;
}

/** Gives nothing for any command line but `[-C DIR] run [TARGET...] [--jobs N] [--json]`. */
function parsePlainRun(argv: readonly string[]): (PlainRun & { asJson: boolean }) | undefined {
  const flags = { studyDir: process.cwd(), asJson: false };
  const rest: string[] = [];
  for (let index = 0; index < argv.length; index++) {
    const [word = '', next = ''] = argv.slice(index);
    if (word === '--json') flags.asJson = true;
    else if (word === '-C' && /^[^-]/.test(next)) flags.studyDir = resolve(argv[++index]!);
    else if ((word === '--jobs' || word === '-j') && /^[1-9]\d?$/.test(next)) index++;
    else if (word.startsWith('-')) return undefined;
    else rest.push(word);
  }
  return rest[0] === 'run' ? { ...flags, targets: rest.slice(1) } : undefined;
}

/** If the command is a run that is known to have nothing to do, prints what that would, and gives true. */
export function answerIfIdle(argv: readonly string[], installation: Installation): boolean {
  const run = parsePlainRun(argv);
  if (!run) return false;
  const note = (readJson(notePathOf(run)) ?? {}) as IdleNote;
  if (note.owner !== ownerOf(run, installation) || note.answerSum !== sumOf(note.answer) || !isUnchanged(note))
    return false;
  printSummary(
    note.answer.stages.map((name) => ({ name, status: 'cached', reason: 'up to date', seconds: 0 })),
    note.answer.hasReport ? join(run.studyDir, 'artifacts/report/index.html') : null,
    run.asJson,
  );
  return true;
}
