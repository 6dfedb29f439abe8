// What a stage declares in `script`, `files` and `env`, as it enters the key.
import { join, resolve } from 'node:path';
import { hashIfPresent } from '../cache/files.js';
import type { UsesHashes } from '../cache/key.js';
import { hashOfVariable } from '../cache/variables.js';
import { pathsIn } from '../define/command.js';
import { InputError } from '../errors/errors.js';
import { isWithin, portablePath } from '../files/paths.js';
import { filesIn } from '../files/sources.js';
import { statOf } from '../files/stamps.js';
import { hashBytes } from '../formats/canonical.js';
import type { StageInfo } from '../graph/manifest.js';

/** The full path of every file or folder that the stage names, or that its script would name if it existed. */
export function declaredPaths(studyDir: string, { uses }: StageInfo): string[] {
  const named = pathsIn(uses?.script ?? []).map((word) => resolve(studyDir, word));
  const listed = (uses?.files ?? []).map((path) => resolve(studyDir, path));
  return [...named.filter((path) => !statOf(path)?.isDirectory()), ...listed];
}

function filesAt(path: string): string[] {
  if (!statOf(path)?.isDirectory()) return [path];
  // Python writes these as it runs.
  return filesIn(path, ['.']).flatMap((file) => (file.includes('/__pycache__/') ? [] : join(path, file)));
}

export function hashUses(studyDir: string, stage: StageInfo): UsesHashes | undefined {
  if (!stage.uses) return undefined;
  for (const path of stage.uses.files) {
    const fault = `\`${stage.name}\` lists \`${path}\` in \`files\`, but`;
    if (!statOf(resolve(studyDir, path)))
      throw new InputError(`${fault} there is no such file or folder. Give its path from the study's folder.`);
    if (isWithin(resolve(studyDir, path), join(studyDir, 'artifacts')))
      throw new InputError(`${fault} that holds the study's results. List only what the stage reads.`);
  }
  const files = declaredPaths(studyDir, stage)
    .flatMap(filesAt)
    .filter((path) => statOf(path)?.isFile())
    .map((path) => [portablePath(studyDir, path), hashIfPresent(path)!] as const);
  return {
    files: Object.fromEntries(files),
    env: Object.fromEntries(stage.uses.env.map((name) => [name, hashOfVariable(name, hashBytes)])),
  };
}
