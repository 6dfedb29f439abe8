// What a study's stage may use without a warning, as its thread needs to know it.
import { resolve } from 'node:path';
import { realPathOf } from '../files/paths.js';
import { statOf } from '../files/stamps.js';
import { exactText } from '../formats/exact.js';
import type { StageInfo } from '../graph/manifest.js';
import type { HashedFile } from './input-files.js';
import type { Study } from './study.js';

/** All that is in the key of a study's stage, or of a batch of its shards. Paths are full, with links followed. */
export interface Declared {
  studyDir: string;
  /** The hashes of the files that may be read at any time: `script`, `files` and linked packages. */
  files: Record<string, string>;
  /** The hashes of the files that config keys name. The stage has their bytes, and seldom opens them. */
  configFiles: Record<string, string>;
  /** Folders whose whole content is in the key. */
  dirs: string[];
  /** The folders in `files`. Their hidden files are not in the key. */
  listedDirs: string[];
  env: string[];
  programs: string[];
}

export function configFilesOf(study: Study, stage: StageInfo): HashedFile[] {
  return Object.values(study.filesOf(stage)).flatMap((file) => (file.parts as HashedFile[] | undefined) ?? file);
}

/** A shard may open a file whose name is in its task, so that file enters its key. Built-in shards open none. */
export function filesNamedIn(study: Study, stage: StageInfo, task: unknown): HashedFile[] {
  const files = stage.isOwn ? configFilesOf(study, stage) : [];
  const text = files.length > 0 ? exactText(task) : '';
  return files.filter(({ name }) => text.includes(JSON.stringify(name).slice(1, -1)));
}

/** `configFiles` are those that are in the key. Undefined for a built-in stage, which is not watched. */
export function declaredBy(study: Study, stage: StageInfo, configFiles: readonly HashedFile[]): Declared | undefined {
  if (!stage.isOwn) return undefined;
  const { buildDir, base } = study.options;
  const studyDir = realPathOf(study.options.studyDir);
  const full = (path: string): string => realPathOf(resolve(studyDir, path));
  const { loads } = stage.bundle;
  const { files = [], env = [], programs = [], script = [] } = stage.uses ?? {};
  const hashes = Object.entries({ ...loads?.linkedFiles, ...study.usesOf(stage)?.files });
  // A stage's `store` names what it reads there by its content.
  const storeDirs = [`${study.store.dir}/objects`, study.store.scratchDir];
  const located = configFiles.flatMap((file) =>
    study.inputFiles.hashesOf(file).map(([path, hash]) => [full(path), hash]),
  );
  return {
    studyDir,
    files: Object.fromEntries(hashes.map(([path, hash]) => [full(path), hash])),
    configFiles: Object.fromEntries(located) as Declared['configFiles'],
    dirs: [buildDir, base!.buildDir, ...storeDirs, ...(loads?.dirs ?? [])].map(full),
    listedDirs: files.map(full).filter((path) => statOf(path)?.isDirectory()),
    env,
    programs: [...programs, ...script.slice(0, 1)],
  };
}
