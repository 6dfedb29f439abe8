// The short hashes by which committed results know a stage's data files, scripts and environment variables.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { isScript } from '../define/command.js';
import type { InputFile } from '../define/param.js';
import { UNRECORDED } from '../diff/parameters.js';
import { isWithin } from '../files/paths.js';
import { hashBytes } from '../formats/canonical.js';
import { hashValue } from '../formats/exact.js';
import { withLineFeeds } from '../formats/text.js';
import type { StageInfo } from '../graph/manifest.js';
import { originalName } from '../scenarios/expand.js';
import type { Study } from '../study/study.js';

const HASH_DIGITS = 16;
/** So few that a value cannot be worked out from them. One new value in 65,536 looks like the old. */
const VARIABLE_DIGITS = 4;
/** Even a few digits would help to guess a weak password. */
const CREDENTIAL = /SECRET|TOKEN|PASSW|PASSPHRASE|CREDENTIAL|(^|_)(API_?KEY|KEY|PASS|PWD|PIN|AUTH)(_|$)/i;

type Hashes = (readonly [name: string, hash: string])[];

const dataHashes = new WeakMap<InputFile, string>();
const listedHashes = new Map<string, string>();

/** Git may change a data file's line ends on checkout, which makes it no other data. */
export function dataHashOf(file: InputFile & { parts?: InputFile[]; hash?: string }): string {
  if (!dataHashes.has(file)) {
    const parts = file.parts?.map((part) => [part.name, dataHashOf(part)]);
    const own = parts ? hashValue(parts) : file.onDisk ? file.hash! : hashBytes(withLineFeeds(file.bytes));
    const others = [...(file.sides ?? []), ...(file.named ?? [])].map(dataHashOf);
    dataHashes.set(file, (others.length > 0 ? hashValue([own, others]) : own).slice(0, HASH_DIGITS));
  }
  return dataHashes.get(file)!;
}

/** Every file in the stage's `script` and `files`, by its path from the study's folder. */
function declaredFilesOf(study: Study, stage: StageInfo): Hashes {
  return Object.entries(study.usesOf(stage)?.files ?? {}).map(([name, hash]) => {
    if (!listedHashes.has(hash))
      listedHashes.set(hash, dataHashOf({ name, bytes: readFileSync(resolve(study.options.studyDir, name)) }));
    return [name, listedHashes.get(hash)!];
  });
}

/** One hash for each entry of `files`, so that a file added to a folder shows too, and for each that `script` names. */
export function listedDataOf(study: Study, stage: StageInfo): Hashes {
  const full = (path: string): string => resolve(study.options.studyDir, path);
  const data = declaredFilesOf(study, stage).filter(([path]) => !isScript(path));
  const listed = (stage.uses?.files ?? []).filter((path) => !isScript(path));
  const hashOf = (root: string): string => {
    const parts = data.filter(([path]) => isWithin(root, full(path)));
    return hashValue(parts.map(([path, hash]) => [relative(root, full(path)).replaceAll('\\', '/'), hash]));
  };
  return [
    ...listed.map((path) => [path, hashOf(full(path)).slice(0, HASH_DIGITS)] as const),
    ...data.filter(([path]) => !listed.some((root) => isWithin(full(root), full(path)))),
  ];
}

/** What may change and leave the results as they are: scripts, variables, and the fields that declare them. */
export function usesOf(study: Study, stage: StageInfo): Hashes {
  if (!stage.uses) return [];
  const variables = Object.entries(study.usesOf(stage)!.env).map(([name, hash]) => {
    const recorded = CREDENTIAL.test(name) ? UNRECORDED : hashValue([name, hash]).slice(0, VARIABLE_DIGITS);
    return [`$${name}`, recorded] as const;
  });
  return [
    [`declarations of ${originalName(stage)}`, hashValue(stage.uses).slice(0, HASH_DIGITS)],
    ...declaredFilesOf(study, stage).filter(([path]) => isScript(path)),
    ...variables,
  ];
}
