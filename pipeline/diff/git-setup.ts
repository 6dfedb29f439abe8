// Finds git settings that would keep results out of a commit, or damage them in it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { askGit } from './git.js';
import { contentOf, isBinary, RESULTS_FOLDER } from './snapshot.js';

function someOf([first, ...rest]: readonly string[]): string {
  return `${RESULTS_FOLDER}/${first}${rest.length > 0 ? ` and ${rest.length} more` : ''}`;
}

/** `paths` are within the results' folder, here and below. */
export function ignoredResults(studyDir: string, paths: readonly string[]): string | undefined {
  if (paths.length === 0) return undefined;
  const input = paths.map((path) => `./${path}\0`).join('');
  const ignored = askGit(join(studyDir, RESULTS_FOLDER), ['check-ignore', '-z', '--stdin'], input) ?? [];
  if (ignored.length === 0) return undefined;
  const named = ignored.map((path) => path.slice('./'.length));
  return `git ignores ${someOf(named)}, so no commit holds the whole results. End the study's .gitignore with the line \`!${RESULTS_FOLDER}/**\`, and remove any rule that ignores ${RESULTS_FOLDER}/ or a folder above it.`;
}

/** Git takes a file for binary by itself only if a zero byte comes this early. */
const SNIFFED_BYTES = 8000;

export function damagedResults(studyDir: string, paths: readonly string[]): string | undefined {
  const dir = join(studyDir, RESULTS_FOLDER);
  const binaries = paths
    .map((path) => ({ path, bytes: readFileSync(join(dir, path)) }))
    .filter(({ bytes }) => isBinary(contentOf(bytes)));
  if (binaries.length === 0) return undefined;
  const fields = askGit(dir, ['check-attr', '-z', '--stdin', 'text'], binaries.map(({ path }) => `${path}\0`).join(''));
  const atRisk = binaries.filter(({ bytes }, index) => {
    const text = fields?.[3 * index + 2];
    return text === 'set' || (text === 'auto' && !bytes.subarray(0, SNIFFED_BYTES).includes(0));
  });
  if (atRisk.length === 0) return undefined;
  return `git takes ${someOf(atRisk.map(({ path }) => path))} for text, and damages such a binary file in a commit. End the study's .gitattributes with the line \`${RESULTS_FOLDER}/** -text\`, then run \`git add --renormalize ${RESULTS_FOLDER}\`.`;
}
