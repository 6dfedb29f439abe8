// Starts git with no shell, in the repository that holds a folder.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { errorCode, InputError } from '../errors/errors.js';

/** A hook inherits these. They describe the hook's own folder, and would mislead git in any other. */
const LOCATING = /^GIT_(DIR|WORK_TREE|IMPLICIT_WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|\w+_PATHSPECS)$/;

function start(cwd: string, args: readonly string[], input: string, location = {}) {
  const kept = Object.entries(process.env).filter(([name]) => !LOCATING.test(name));
  const env = { ...Object.fromEntries(kept), ...location, LC_ALL: 'C' };
  return spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity });
}

/** For a repository that only the environment names, as when it lies apart from its files. */
const namedLocation = process.env.GIT_DIR && {
  GIT_DIR: resolve(process.env.GIT_DIR),
  GIT_WORK_TREE: resolve(process.env.GIT_WORK_TREE ?? '.'),
};

/** Gives the output as bytes, since git frames blobs by their size; or nothing, if git fails without a word. */
export function git(dir: string, args: readonly string[], input = ''): Buffer | undefined {
  let ended = start(dir, args, input);
  if (namedLocation && String(ended.stderr).includes('not a git repository'))
    ended = start(dir, args, input, namedLocation);
  if (errorCode(ended.error) === 'ENOENT') throw new InputError('`diff` needs git. Install it, and put it on PATH.');
  if (ended.status === 0) return ended.stdout;
  const complaint = String(ended.stderr ?? ended.error?.message).trim();
  if (complaint) throw new InputError(`git cannot read ${dir}: ${complaint.replace(/^fatal: /, '')}`);
  return undefined;
}

/** The fields that a git command prints with `-z`. Undefined without git or a repository, which only `diff` needs. */
export function askGit(dir: string, args: readonly string[], input = ''): string[] | undefined {
  try {
    return git(dir, args, input)?.toString().split('\0').slice(0, -1);
  } catch {
    return undefined;
  }
}
