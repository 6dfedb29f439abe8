// The published results of a git revision, read from the object store with no checkout.
import { buffer } from 'node:stream/consumers';
import { $ } from 'zx/core';
import { InputError } from '../errors/errors.js';
import { isHidden, RESULTS_FOLDER, textOf, type Snapshot } from './snapshot.js';

const MAX_RESULTS_MB = 200;
const COMMAND_NOT_FOUND = 127;

/** Gives the output as bytes, since git frames blobs by their size; or nothing, if git fails. */
async function git(dir: string, args: string[], input = ''): Promise<Buffer | undefined> {
  const process = $({ cwd: dir, input, nothrow: true, quiet: true })`git ${args}`.run();
  const [output, { exitCode, stderr }] = await Promise.all([buffer(process.stdout), process]);
  if (exitCode === COMMAND_NOT_FOUND) throw new InputError('`diff` needs git. Install it, and put it on PATH.');
  // With --quiet, git says nothing of a name that it cannot resolve.
  if (exitCode !== 0 && stderr.trim() && !args.includes('--quiet')) {
    throw new InputError(`git cannot read ${dir}: ${stderr.trim().replace(/^fatal: /, '')}`);
  }
  return exitCode === 0 ? output : undefined;
}

async function commitOf(dir: string, revision: string): Promise<string> {
  const found = await git(dir, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`]);
  if (found) return found.toString().trim();
  const isShallow = await git(dir, ['rev-parse', '--is-shallow-repository']).catch((error: Error) => {
    throw new InputError(
      `${error.message}\n\`diff\` compares commits: run \`git init\`, and commit ${RESULTS_FOLDER}/.`,
    );
  });
  if (revision === 'HEAD') throw new InputError(`There is no commit yet. Commit ${RESULTS_FOLDER}/ first.`);
  const remedy = String(isShallow).startsWith('true')
    ? 'This clone is shallow; `git fetch --unshallow` brings the rest.'
    : 'Name a branch, tag or commit.';
  throw new InputError(`git knows no revision \`${revision}\`. ${remedy}`);
}

/** The commit at which two revisions parted. */
export async function forkPoint(dir: string, first: string, second: string): Promise<string> {
  const found = await git(dir, ['merge-base', await commitOf(dir, first), await commitOf(dir, second)]);
  if (!found) throw new InputError(`\`${first}\` and \`${second}\` have no commit in common. Use two dots, not three.`);
  return found.toString().trim();
}

/** `dir` is the study's folder, which may lie anywhere in its repository. */
export async function readRevision(dir: string, revision: string): Promise<Snapshot> {
  const commit = await commitOf(dir, revision);
  const listing = String(await git(dir, ['ls-tree', '-r', '-l', '-z', commit, '--', `${RESULTS_FOLDER}/`]));
  const blobs = [...listing.matchAll(/(?<=^|\0)100\d+ blob (\w+) +(\d+)\t([^\0]+)/g)]
    .map(([, id, size, path]) => ({ id, size: Number(size), path: path!.slice(RESULTS_FOLDER.length + 1) }))
    .filter(({ path }) => !isHidden(path));
  if (blobs.reduce((sum, { size }) => sum + size, 0) > MAX_RESULTS_MB * 1e6) {
    throw new InputError(`${RESULTS_FOLDER}/ in \`${revision}\` is over ${MAX_RESULTS_MB} MB. Publish smaller tables.`);
  }

  const files = new Map<string, string>();
  if (blobs.length > 0) {
    const batch = (await git(dir, ['cat-file', '--batch'], blobs.map(({ id }) => `${id}\n`).join('')))!;
    let end = -1;
    for (const { path, size } of blobs) {
      const start = batch.indexOf('\n', end + 1) + 1;
      end = start + size;
      files.set(path, textOf(batch.subarray(start, end)));
    }
  }
  const short = commit.slice(0, 7);
  return { label: revision.startsWith(short) ? short : `${revision} at ${short}`, files };
}
