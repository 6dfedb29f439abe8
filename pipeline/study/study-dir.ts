import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { DEFINITION_FILE, isCheckout, sourcesOf } from '../files/sources.js';
import { statOf } from '../files/stamps.js';
import { InputError } from '../errors/errors.js';

const PROJECT_MARKS = ['configs', 'artifacts', 'package.json', '.git'];

/** Whether a study defines stages or configs. A checkout does not count: its stages are the built-in ones. */
export function hasOwnStages(studyDir: string): boolean {
  return !isCheckout(studyDir) && sourcesOf(studyDir).some((file) => DEFINITION_FILE.test(file));
}

/** The nearest project at or above `startDir`, if it has `configs/<topic>.yaml` or stages; else `startDir`. */
function findStudyDir(startDir: string, topics: () => readonly string[]): string {
  for (let dir = startDir; dir !== dirname(dir); dir = dirname(dir)) {
    if (!PROJECT_MARKS.some((name) => existsSync(join(dir, name)))) continue;
    const configures = (topic: string): boolean => existsSync(join(dir, 'configs', `${topic}.yaml`));
    return dir === startDir || hasOwnStages(dir) || topics().some(configures) ? dir : startDir;
  }
  return startDir;
}

/** The folder that `-C` names, or else the study around the current one. `topics` is called only if needed. */
export function studyDirOf(named: string | undefined, topics: () => readonly string[]): string {
  if (named === undefined) return findStudyDir(process.cwd(), topics);
  if (!statOf(resolve(named))?.isDirectory()) {
    throw new InputError(`-C ${named}: there is no such folder. Create it first.`);
  }
  return resolve(named);
}
