// Sets what a stage used against what it declared.
import { basename, join, relative, resolve } from 'node:path';
import { hashIfPresent } from '../cache/files.js';
import { pathsIn } from '../define/command.js';
import { isWithin, portablePath, realPathOf } from '../files/paths.js';
import { statOf } from '../files/stamps.js';
import type { Declared } from '../study/declared.js';
import { mentionsIn } from './mentions.js';
import type { Accesses } from './observe.js';

const SYSTEM_FILE = /^\/(dev|proc|sys)\//;
const PASSED_OVER = /(^|[/\\])(\.|node_modules([/\\]|$))/;
const NAMES_SHOWN = 5;

function shown({ studyDir }: Declared, path: string): string {
  return isWithin(studyDir, path) ? portablePath(studyDir, path) || '.' : path;
}

/** A file that changed after its hash went into the key would leave a wrong result in the cache. */
export function requireUnchanged(declared: Declared, accesses: readonly Accesses[]): void {
  const opened = new Set(accesses.flatMap(({ read }) => [...read].map(realPathOf)));
  const ranProgram = accesses.some(({ commands }) => commands.size > 0);
  const configFiles = Object.entries(declared.configFiles).filter(([path]) => ranProgram || opened.has(path));
  for (const [path, hash] of [...Object.entries(declared.files), ...configFiles]) {
    if (hashIfPresent(path) === hash) continue;
    const advice = 'If the stage writes that file itself, name it in neither `script` nor `files`';
    throw new Error(`${shown(declared, path)} changed during the run; run again. ${advice}`);
  }
}

/** The files and folders that commands name, and all that their scripts mention, directly or through others. */
function usedByPrograms({ commands }: Accesses, studyDir: string): { files: string[]; variables: string[] } {
  const [files, variables] = [[] as string[], [] as string[]];
  const isStudyFolder = (path: string): boolean =>
    isWithin(studyDir, path) && !isWithin(path, join(studyDir, 'artifacts')) && !!statOf(path)?.isDirectory();
  for (const { words, cwd } of commands.values()) {
    const module = words.includes('-m') ? words[words.indexOf('-m') + 1]?.replaceAll('.', '/') : undefined;
    const paths = [...pathsIn(words), ...(module ? [`${module}.py`, `${module}/__main__.py`] : [])];
    const found = new Set(paths.map((path) => resolve(cwd, path)).filter((path) => statOf(path)?.isFile()));
    const folders = pathsIn(words).map((path) => resolve(cwd, path));
    for (const file of found) {
      const mentions = mentionsIn(file, cwd);
      for (const other of mentions.files) found.add(other);
      folders.push(...mentions.folders);
      variables.push(...mentions.variables);
    }
    files.push(...found, ...folders.filter(isStudyFolder));
  }
  return { files, variables };
}

/** Something that a stage used, with the field of its definition that would declare it. */
export type Undeclared = [field: 'files' | 'env' | 'programs', name: string];

export function findUndeclared(declared: Declared, accesses: Accesses): Undeclared[] {
  const made = [...accesses.made];
  const isOwnWork = (path: string): boolean =>
    accesses.made.has(path) || made.some((own) => own.endsWith('*') && path.startsWith(own.slice(0, -1)));
  const isPassedOver = (dir: string, path: string): boolean =>
    PASSED_OVER.test(relative(dir, path)) && accesses.read.has(path);
  const isKeyed = (path: string): boolean =>
    path in declared.files ||
    path in declared.configFiles ||
    declared.dirs.some((dir) => isWithin(dir, path)) ||
    declared.listedDirs.some((dir) => isWithin(dir, path) && !isPassedOver(dir, path));
  const outside = (paths: Iterable<string>): string[] =>
    [...paths]
      .filter((path) => !isOwnWork(path) && !SYSTEM_FILE.test(path))
      .map(realPathOf)
      .filter((path) => !isKeyed(path));

  const byPrograms = usedByPrograms(accesses, declared.studyDir);
  const probed = outside(accesses.probed).filter((path) => isWithin(declared.studyDir, path));
  const files = [...outside([...accesses.read, ...byPrograms.files]), ...probed];
  const variables = [...accesses.variables, ...byPrograms.variables].filter((name) => !declared.env.includes(name));
  if (accesses.hasListedVariables && declared.env.length === 0) variables.push('process.env');
  const known = declared.programs.map((program) => basename(program));
  const programs = [...accesses.commands.values()].map(({ words }) =>
    basename(words.find((word) => !/^\w+=/.test(word)) ?? ''),
  );
  return [
    ...files.map((path): Undeclared => ['files', shown(declared, path)]),
    ...variables.map((name): Undeclared => ['env', name]),
    ...programs.filter((name) => !known.includes(name)).map((name): Undeclared => ['programs', name]),
  ];
}

const ADVICE: Record<Undeclared[0], (names: string) => string> = {
  files: (names) =>
    `it reads ${names} without declaring it, so an edit there will not rerun it. List it in the stage's \`files\`, or take it from a \`param.file\``,
  env: (names) =>
    `it reads ${names} from the environment without declaring it, so a new value will not rerun it. List each variable in the stage's \`env\``,
  programs: (names) =>
    `it starts ${names} without declaring it, so the result may be stale. Use \`script\`, or list it in the stage's \`programs\` and what it reads in \`files\``,
};

/** One warning for each field. */
export function describeUndeclared(found: readonly Undeclared[]): string[] {
  return Object.entries(ADVICE).flatMap(([field, advise]) => {
    const names = [...new Set(found.flatMap(([kind, name]) => (kind === field ? `\`${name}\`` : [])))].sort();
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
    return names.length > 0 ? advise(names.slice(0, NAMES_SHOWN).join(', ') + more) : [];
  });
}
