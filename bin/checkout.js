// Keeps a checkout's compiled code in step with its source. Plain JavaScript, as it runs before anything is compiled.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const SOURCE_FOLDERS = ['pipeline', 'stages', 'report'];
const KEEP_OLD_BUILDS_MS = 24 * 3600 * 1000;

/**
 * The folder that holds the build of the source as it stands, compiled now if need be.
 * @param {string} packageDir
 * @returns {Promise<string>}
 */
export async function currentBuild(packageDir) {
  const buildsDir = join(packageDir, '.build');
  for (;;) {
    const id = hashSource(packageDir);
    const buildDir = join(buildsDir, id);
    if (existsSync(join(buildDir, 'manifest.json'))) return buildDir;

    const draftDir = join(buildsDir, `draft-${randomUUID()}`);
    try {
      await compile(packageDir, draftDir);
      // Source that was edited meanwhile must not be filed under the old hash.
      if (hashSource(packageDir) === id) adopt(draftDir, buildDir);
    } catch (error) {
      rmSync(draftDir, { recursive: true, force: true });
      exitWith(error);
    }
    rmSync(draftDir, { recursive: true, force: true });
    removeOldBuilds(buildsDir);
  }
}

/**
 * Hashes content, not file times, so an edit that keeps size and mtime is seen.
 * @param {string} packageDir
 */
function hashSource(packageDir) {
  const hash = createHash('sha256').update(readFileSync(join(packageDir, 'package.json')));
  /** @param {string} folder */
  const visit = (folder) => {
    for (const entry of readdirSync(join(packageDir, folder), { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.name.startsWith('.')) continue;
      if (entry.isDirectory()) visit(path);
      else hash.update(`\0${path}\0`).update(readFileSync(join(packageDir, path)));
    }
  };
  SOURCE_FOLDERS.forEach(visit);
  return hash.digest('hex').slice(0, 20);
}

/**
 * @param {string} packageDir
 * @param {string} outDir
 */
async function compile(packageDir, outDir) {
  const { build } = await import('esbuild').catch(() => {
    throw new Error(`The dependencies are not installed. Run \`npm ci\` in ${packageDir}`);
  });
  const compiler = join(outDir, 'compiler.js');
  await build({
    absWorkingDir: packageDir,
    entryPoints: ['pipeline/compile/package.ts'],
    outfile: compiler,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    logLevel: 'silent',
  });
  const { compilePackage } = await import(pathToFileURL(compiler).href);
  await compilePackage(packageDir, outDir);
}

/**
 * @param {string} draftDir
 * @param {string} buildDir
 */
function adopt(draftDir, buildDir) {
  if (existsSync(join(buildDir, 'manifest.json'))) return;
  try {
    if (existsSync(buildDir)) rmSync(buildDir, { recursive: true });
    renameSync(draftDir, buildDir);
  } catch (error) {
    // Losing the race to another process that compiled the same source is fine.
    if (!existsSync(join(buildDir, 'manifest.json'))) throw error;
  }
}

/**
 * Recent builds stay, as a long run may still be using one.
 * @param {string} buildsDir
 */
function removeOldBuilds(buildsDir) {
  for (const name of readdirSync(buildsDir)) {
    const stats = statSync(join(buildsDir, name), { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > KEEP_OLD_BUILDS_MS) {
      rmSync(join(buildsDir, name), { recursive: true, force: true });
    }
  }
}

/**
 * @param {unknown} error
 * @returns {never}
 */
function exitWith(error) {
  const showStack = process.argv.includes('--debug');
  console.error('error: the source does not compile.', error instanceof Error && !showStack ? error.message : error);
  process.exit(2);
}
