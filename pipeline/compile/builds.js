// Keeps `.build/` in step with the source of a checkout or a study. Plain JavaScript, as a checkout needs it first.
import { createHash, randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { filesIn, sourcesOf, stampOf, statOf } from './sources.js';

const HOUR_MS = 3600 * 1000;
const KEEP_UNUSED_BUILDS_MS = 24 * HOUR_MS;
const BUILD_NAME = /^([0-9a-f]{20}|draft-[0-9a-f-]{36})$/;

/**
 * Compiles into `outDir`. It adds each file that it reads to `read`, relative to the root, even if it then fails.
 * @typedef {(outDir: string, read: Set<string>) => Promise<void>} Compile
 * @typedef {{ files: string[], stamps: string, content: string }} Seal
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
    const id = idWith(imports);
    const buildDir = join(buildsDir, id);
    if (isIntact(buildDir)) return markedInUse(buildDir);

    const draftDir = join(buildsDir, `draft-${randomUUID()}`);
    /** @type {Set<string>} */
    const read = new Set();
    mkdirSync(draftDir, { recursive: true });
    try {
      await compile(draftDir, read).finally(() => (imports = noteImports(rootDir, read, draftDir)));
      // Source that was edited meanwhile, or that turned out to import more, must not be filed under the old hash.
      if (idWith(imports) === id) adopt(draftDir, buildDir);
    } finally {
      rmSync(draftDir, { recursive: true, force: true });
    }
    removeUnusedBuilds(buildsDir);
  }
}

/**
 * The files beyond `sourcesOf` that the last compilation read.
 * @param {string} rootDir
 * @returns {string[]}
 */
export function importsOf(rootDir) {
  const imports = readJson(join(rootDir, '.build/imports.json'));
  return Array.isArray(imports) ? imports.map(String) : [];
}

/** @type {(rootDir: string, read: Set<string>, scratchDir: string) => string[]} */
function noteImports(rootDir, read, scratchDir) {
  const sources = new Set(sourcesOf(rootDir));
  const imports = [...read].filter((path) => !sources.has(path)).sort();
  writeFileSync(join(scratchDir, 'imports.json'), JSON.stringify(imports));
  renameSync(join(scratchDir, 'imports.json'), join(rootDir, '.build/imports.json'));
  return imports;
}

/** @type {(path: string) => unknown} */
function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

/**
 * Hashes content, not file times, so an edit that keeps size and mtime is seen.
 * @type {(dir: string, files: readonly string[], salt?: string) => string}
 */
function hashFiles(dir, files, salt = '') {
  const hash = createHash('sha256').update(salt);
  for (const file of files) {
    hash.update(`\0${file}\0`);
    try {
      hash.update(readFileSync(isAbsolute(file) ? file : `${dir}/${file}`));
    } catch (error) {
      // The compiler will say so if it needs this file.
      hash.update(String(/** @type {NodeJS.ErrnoException} */ (error).code));
    }
  }
  return hash.digest('hex');
}

/** @type {(dir: string, files: readonly string[]) => string} */
function stampFiles(dir, files) {
  return files.map((file) => stampOf(`${dir}/${file}`)).join();
}

/** @param {string} buildDir */
function isIntact(buildDir) {
  const { files, stamps, content } = /** @type {Partial<Seal>} */ (readJson(join(buildDir, 'seal.json')) ?? {});
  return Array.isArray(files) && (stampFiles(buildDir, files) === stamps || hashFiles(buildDir, files) === content);
}

/** @type {(draftDir: string, buildDir: string) => void} */
function adopt(draftDir, buildDir) {
  const linksDir = join(draftDir, 'node_modules');
  const links = existsSync(linksDir) ? readdirSync(linksDir).map((name) => `node_modules/${name}`) : [];
  const files = [...filesIn(draftDir, ['.']), ...links];
  /** @type {Seal} */
  const seal = { files, stamps: stampFiles(draftDir, files), content: hashFiles(draftDir, files) };
  writeFileSync(join(draftDir, 'seal.json'), JSON.stringify(seal));
  // Losing the race to another process that compiled the same source is fine.
  try {
    if (existsSync(buildDir) && !isIntact(buildDir)) rmSync(buildDir, { recursive: true, force: true });
    renameSync(draftDir, buildDir);
  } catch (error) {
    if (!isIntact(buildDir)) throw error;
  }
}

/** @param {string} buildDir */
function markedInUse(buildDir) {
  try {
    if (ageMs(buildDir) > HOUR_MS) utimesSync(buildDir, new Date(), new Date());
  } catch {
    // Where nothing can be written, nothing will remove the build either.
  }
  return buildDir;
}

/** @param {string} path */
function ageMs(path) {
  return Date.now() - (statOf(path)?.mtimeMs ?? Infinity);
}

/**
 * Builds in recent use stay, as a long run may still need one.
 * @param {string} buildsDir
 */
function removeUnusedBuilds(buildsDir) {
  for (const name of readdirSync(buildsDir).filter((name) => BUILD_NAME.test(name))) {
    const dir = join(buildsDir, name);
    if (ageMs(dir) > KEEP_UNUSED_BUILDS_MS) rmSync(dir, { recursive: true, force: true });
  }
}
