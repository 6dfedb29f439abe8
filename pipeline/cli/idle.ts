// Answers a plain `run` from file stamps alone, before the runner is loaded. idle-note.ts writes what it reads.
import { join, resolve } from 'node:path';
import { isUnchanged, readJson, type Stamps } from '../compile/stamps.js';
import { readManifest, type Installation } from '../manifest.js';
import { printSummary } from './run-summary.js';

export const IDLE_NOTE = 'artifacts/cache/v1/idle.json';

/** While these stamps hold, a run has nothing to do. The first path is the manifest. */
export interface IdleNote extends Stamps {
  owner: string;
  hasReport: boolean;
}

export function ownerOf(studyDir: string, { buildDir }: Installation): string {
  return JSON.stringify([studyDir, buildDir, process.version]);
}

/** Gives nothing for any command line but `[-C DIR] run [--jobs N] [--json]`, in any order. */
function parsePlainRun(argv: readonly string[]): { studyDir: string; asJson: boolean } | undefined {
  const parsed = { studyDir: process.cwd(), asJson: false };
  const rest = [];
  for (let index = 0; index < argv.length; index++) {
    const [word, next = ''] = argv.slice(index);
    if (word === '--json') parsed.asJson = true;
    else if (word === '-C' && /^[^-]/.test(next)) parsed.studyDir = resolve(argv[++index]!);
    else if ((word === '--jobs' || word === '-j') && /^[1-9]\d?$/.test(next)) index++;
    else rest.push(word);
  }
  return rest.length === 1 && rest[0] === 'run' ? parsed : undefined;
}

/** If the command is a run that is known to have nothing to do, prints what that would, and gives true. */
export function answerIfIdle(argv: readonly string[], installation: Installation): boolean {
  const parsed = parsePlainRun(argv);
  if (!parsed) return false;
  const { studyDir, asJson } = parsed;
  const note = (readJson(join(studyDir, IDLE_NOTE)) ?? {}) as Partial<IdleNote>;
  if (note.owner !== ownerOf(studyDir, installation) || typeof note.hasReport !== 'boolean' || !isUnchanged(note))
    return false;

  const { stages } = readManifest(join(note.paths![0]!, '..'));
  printSummary(
    stages.map(({ name }) => ({ name, status: 'cached', reason: 'up to date', seconds: 0 })),
    note.hasReport ? join(studyDir, 'artifacts/report/index.html') : null,
    asJson,
  );
  return true;
}
