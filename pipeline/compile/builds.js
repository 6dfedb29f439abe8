// Keeps `.build/` in step with the source of a checkout or a study. Plain JavaScript, as a checkout needs it first.
import { createHash, randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, isAbsolute, join, relative, resolve } from 'node:path';
import { renameWithRetry } from '../files/rename.js';
import { filesIn, sourceRootsOf, sourcesOf } from '../files/sources.js';
import { readJson, stampTrees, statOf } from '../files/stamps.js';

const KEEP_UNUSED_BUILDS_MS = 24 * 3600 * 1000;
const BUILD_NAME = /^([0-9a-f]{20}|draft-[0-9a-f-]{36})$/;

/**
 * Compiles into `outDir`. It adds each file that it reads to `read`, relative to the root, even if it then fails.
 * @typedef {(outDir: string, read: Set<string>) => Promise<void>} Compile
 * @typedef {{ files: string[], content: string }} Seal
 */

/**
 * The folder that holds the build of the source as it stands, compiled now if there is none or it is damaged.
 * @param {string} rootDir
 * @param {string} compilerId Whatever the output depends on besides the source.
 * @param {Compile} compile
 * @returns {Promise<string>}
 */
export async function currentBuild(rootDir, compilerId, compile) {
  const buildsDir = join(rootDir, '.build');
  /** @param {string[]} imports */
  const idWith = (imports) => hashFiles(rootDir, [...sourcesOf(rootDir), ...imports], compilerId).slice(0, 20);
  let imports = importsOf(rootDir);
  for (;;) {
    const sourceStamps = stampTrees([...sourceRootsOf(rootDir), ...imports].map((path) => resolve(rootDir, path)));
    const id = idWith(imports);
    const buildDir = join(buildsDir, id);
    const buildStamps = stampTrees([
      buildDir,
      ...linksIn(buildDir).map((link) => join(buildDir, link, 'package.json')),
    ]);
    if (isIntact(buildDir)) {
      if (buildStamps && sourceStamps)
        saveAsCurrent(buildsDir, `${rootDir} ${compilerId}`, [buildStamps, sourceStamps]);
      return buildDir;
    }

    const draftDir = join(buildsDir, `draft-${randomUUID()}`);
    /** @type {Set<string>} */
    const read = new Set();
    mkdirSync(draftDir, { recursive: true });
    try {
      await compile(draftDir, read).finally(() => (imports = saveImports(rootDir, read, draftDir)));
      // Keep the build only if the source's hash still matches. After an edit or a new import, the loop compiles again.
      if (idWith(imports) === id) adopt(draftDir, buildDir);
    } finally {
      rmSync(draftDir, { recursive: true, force: true });
    }
    markSuperseded(buildsDir);
    removeUnusedBuilds(buildsDir);
  }
}

/**
 * The files beyond `sourcesOf` that the last compilation read or looked for.
 * @param {string} rootDir
 * @returns {string[]}
 */
export function importsOf(rootDir) {
  const imports = readJson(join(rootDir, '.build/imports.json'));
  return Array.isArray(imports) ? imports.map(String) : [];
}

/** @type {(rootDir: string, read: Set<string>, scratchDir: string) => string[]} */
function saveImports(rootDir, read, scratchDir) {
  const sources = new Set(sourcesOf(rootDir));
  const imports = [...read].filter((path) => !sources.has(path)).sort();
  writeFileSync(join(scratchDir, 'imports.json'), JSON.stringify(imports));
  renameWithRetry(join(scratchDir, 'imports.json'), join(rootDir, '.build/imports.json'));
  return imports;
}

/**
 * Hashes content, not file times, so an edit that keeps size and mtime is seen. A name that ends in a slash stands for
 * the list of that folder's files.
 * @type {(dir: string, files: readonly string[], salt?: string) => string}
 */
function hashFiles(dir, files, salt = '') {
  const hash = createHash('sha256').update(salt);
  for (const file of files) {
    hash.update(`\0${file}\0`);
    try {
      const path = isAbsolute(file) ? file : `${dir}/${file}`;
      hash.update(file.endsWith('/') ? filesIn(path, ['.']).join('\0') : readFileSync(path));
      // A package's link may be pointed at another folder with the same package.json.
      if (file.endsWith('/package.json')) hash.update(relative(realpathSync.native(dir), realpathSync.native(path)));
    } catch (error) {
      // The compiler will say so if it needs this file.
      hash.update(String(/** @type {NodeJS.ErrnoException} */ (error).code));
    }
  }
  return hash.digest('hex');
}

/**
 * A study's build has links to spectrumlab's dependencies.
 * @param {string} buildDir
 */
function linksIn(buildDir) {
  const linksDir = join(buildDir, 'node_modules');
  return statOf(linksDir)?.isDirectory() ? readdirSync(linksDir).map((name) => `node_modules/${name}`) : [];
}

/** @param {string} buildDir */
function isIntact(buildDir) {
  const { files, content } = /** @type {Partial<Seal>} */ (readJson(join(buildDir, 'seal.json')) ?? {});
  return Array.isArray(files) && hashFiles(buildDir, files) === content;
}

/** @type {(draftDir: string, buildDir: string) => void} */
function adopt(draftDir, buildDir) {
  const files = [...filesIn(draftDir, ['.']), ...linksIn(draftDir)];
  /** @type {Seal} */
  const seal = { files, content: hashFiles(draftDir, files) };
  writeFileSync(join(draftDir, 'seal.json'), JSON.stringify(seal));
  // Losing the race to another process that compiled the same source is fine.
  try {
    if (existsSync(buildDir) && !isIntact(buildDir)) rmSync(buildDir, { recursive: true, force: true });
    renameWithRetry(draftDir, buildDir);
  } catch (error) {
    if (!isIntact(buildDir)) throw error;
  }
}

/**
 * Saves the stamps that `untouchedBuild` checks, so the next command need not hash the source. The build comes first.
 * @type {(buildsDir: string, owner: string, parts: import('../files/stamps.js').Stamps[]) => void}
 */
function saveAsCurrent(buildsDir, owner, parts) {
  const record = { owner, paths: parts.flatMap(({ paths }) => paths), stamps: parts.flatMap(({ stamps }) => stamps) };
  const draft = join(buildsDir, `draft-${randomUUID()}`);
  try {
    markSuperseded(buildsDir, parts[0]?.paths[0]);
    writeFileSync(draft, JSON.stringify(record));
    renameWithRetry(draft, join(buildsDir, 'current.json'));
  } catch {
    // Where nothing can be written, each command hashes the source.
  }
}

/**
 * Resets the age of the build being replaced, so that it is not removed while a long run still uses it.
 * @type {(buildsDir: string, successorDir?: string) => void}
 */
function markSuperseded(buildsDir, successorDir) {
  const { paths } = /** @type {{ paths?: unknown[] }} */ (readJson(join(buildsDir, 'current.json')) ?? {});
  const name = basename(String(paths?.[0]));
  const dir = join(buildsDir, name);
  if (BUILD_NAME.test(name) && dir !== successorDir && existsSync(dir)) utimesSync(dir, new Date(), new Date());
}

/** @param {string} path */
function ageMs(path) {
  return Date.now() - (statOf(path)?.mtimeMs ?? Infinity);
}

/** @param {string} buildsDir */
function removeUnusedBuilds(buildsDir) {
  for (const name of readdirSync(buildsDir).filter((name) => BUILD_NAME.test(name))) {
    const dir = join(buildsDir, name);
    if (ageMs(dir) > KEEP_UNUSED_BUILDS_MS) rmSync(dir, { recursive: true, force: true });
  }
}
