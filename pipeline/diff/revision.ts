// The published results of a git revision, read from the object store with no checkout.
import { existsSync, realpathSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { InputError } from '../errors/errors.js';
import { git } from './git.js';
import { contentOf, isHidden, RESULTS_FOLDER, type Snapshot } from './snapshot.js';

const MAX_RESULTS_MB = 200;
const UNSHALLOW = 'This clone is shallow; `git fetch --unshallow` brings the rest.';

function isShallow(dir: string): boolean {
  return String(git(dir, ['rev-parse', '--is-shallow-repository'])).startsWith('true');
}

function findCommit(dir: string, revision: string): string | undefined {
  try {
    const found = git(dir, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`]);
    return found?.toString().trim();
  } catch (error) {
    const { message } = error as Error;
    if (!message.includes('not a git repository')) throw error;
    throw new InputError(`${message}\n\`diff\` compares commits: run \`git init\`, and commit ${RESULTS_FOLDER}/.`);
  }
}

function commitOf(dir: string, revision: string): string {
  const found = findCommit(dir, revision);
  if (found) return found;
  if (revision === 'HEAD') throw new InputError(`There is no commit yet. Commit ${RESULTS_FOLDER}/ first.`);
  const remedy = isShallow(dir) ? UNSHALLOW : 'Name a branch, tag or commit.';
  throw new InputError(`git knows no revision \`${revision}\`. ${remedy}`);
}

/** The commit at which two revisions parted. */
export function forkPoint(dir: string, first: string, second: string): string {
  const found = git(dir, ['merge-base', commitOf(dir, first), commitOf(dir, second)]);
  if (found) return found.toString().trim();
  const pair = `\`${first}\` and \`${second}\``;
  throw new InputError(
    isShallow(dir)
      ? `git cannot see where ${pair} parted. ${UNSHALLOW}`
      : `${pair} have no commit in common. Use two dots, not three.`,
  );
}

const CODE = ['*.ts', '*.js', '*.mjs', '*.cjs', 'package-lock.json', ':!artifacts', ':!test'];

/** The study's tracked code that differs between two revisions. No head means the working tree. */
export function changedCode(dir: string, base: string, head?: string): string[] {
  // Unlike `git diff`, these two never write the index.
  const command = head === undefined ? ['diff-index'] : ['diff-tree', '-r'];
  const commits = [base, head ?? []].flat().map((revision) => commitOf(dir, revision));
  const listing = String(git(dir, [...command, '--numstat', '-z', '--relative', ...commits, '--', ...CODE]) ?? '');
  return [...listing.matchAll(/(?<=^|\0)(?!0\t0\t)\d+\t\d+\t([^\0]+)/g)].map(([, path]) => path!);
}

function readBlobs(dir: string, blobs: readonly { id: string; size: number }[]): string[] {
  if (blobs.reduce((sum, { size }) => sum + size, 0) > MAX_RESULTS_MB * 1e6)
    throw new InputError(`${RESULTS_FOLDER}/ in git is over ${MAX_RESULTS_MB} MB. Publish smaller tables.`);
  if (blobs.length === 0) return [];
  const batch = git(dir, ['cat-file', '--batch'], blobs.map(({ id }) => `${id}\n`).join(''))!;
  let end = -1;
  return blobs.map(({ size }) => {
    const start = batch.indexOf('\n', end + 1) + 1;
    end = start + size;
    return contentOf(batch.subarray(start, end));
  });
}

/** The content of each file of a commit that lies in `folder`, by its path from `dir`. Submodules are followed. */
function filesAt(dir: string, commit: string, folder: string): [path: string, content: string][] {
  const listing = String(git(dir, ['ls-tree', '-r', '-l', '-z', commit, '--', `${folder}/`]));
  const entries = [...listing.matchAll(/(?<=^|\0)(\d+) \w+ (\w+) +(\S+)\t([^\0]+)/g)].map(
    ([, mode, id, size, path]) => ({ mode: mode!, id: id!, size: Number(size), path: path! }),
  );
  const blobs = entries.filter(({ mode }) => mode.startsWith('100'));
  const own = readBlobs(dir, blobs).map((content, index): [string, string] => [blobs[index]!.path, content]);
  const submodules = entries.filter(({ mode }) => mode === '160000');
  return [
    ...own,
    ...submodules.flatMap(({ id, path }) => {
      if (!existsSync(join(dir, path, '.git')) || !findCommit(join(dir, path), id)) {
        const remedy = 'Run `git submodule update --init`, and `git fetch` within it.';
        throw new InputError(`The submodule ${path} lacks the commit ${id.slice(0, 7)}. ${remedy}`);
      }
      return filesAt(join(dir, path), id, '.').map(([inner, content]): [string, string] => [
        `${path}/${inner}`,
        content,
      ]);
    }),
  ];
}

/** Where git has the results, from the study's folder. If the folder is a link, git has them at its target. */
function resultsFolderOf(dir: string): string {
  const folder = join(dir, RESULTS_FOLDER);
  return existsSync(folder) ? relative(realpathSync(dir), realpathSync(folder)).replaceAll('\\', '/') : RESULTS_FOLDER;
}

/** `dir` is the study's folder, which may lie anywhere in its repository. */
export function readRevision(dir: string, revision: string): Snapshot {
  const commit = commitOf(dir, revision);
  const folder = resultsFolderOf(dir);
  // Git lists nothing below a submodule, so if `artifacts/` is one, the listing must start there.
  const start = existsSync(join(dir, 'artifacts/.git')) ? 'artifacts' : folder;
  const files = filesAt(dir, commit, start)
    .map(([path, content]) => [posix.relative(folder, path), content] as const)
    .filter(([path]) => !isHidden(path));
  const short = commit.slice(0, 7);
  return { label: revision.startsWith(short) ? short : `${revision} at ${short}`, files: new Map(files) };
}
