// Compiles a checkout when its source has changed. Plain JavaScript, as it runs before anything is compiled.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { untouchedBuild } from '../pipeline/files/stamps.js';

/**
 * The folder that holds the build of the source as it stands.
 * @param {string} packageDir
 * @returns {Promise<string>}
 */
export async function checkoutBuild(packageDir) {
  const known = untouchedBuild(packageDir, '');
  if (known) return known;
  const { currentBuild } = await import('../pipeline/compile/builds.js');
  return currentBuild(packageDir, '', (outDir, read) => compile(packageDir, outDir, read)).catch(exitWith);
}

/** @type {(packageDir: string, outDir: string, read: Set<string>) => Promise<void>} */
async function compile(packageDir, outDir, read) {
  const { build } = await import('esbuild').catch(() => {
    throw new Error(`The dependencies are not installed. Run \`npm ci\` in ${packageDir}`);
  });
  const compiler = join(outDir, 'compiler.js');
  const { metafile } = await build({
    absWorkingDir: packageDir,
    entryPoints: ['packaging/package.ts'],
    outfile: compiler,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    logLevel: 'silent',
    metafile: true,
  });
  for (const file of Object.keys(metafile.inputs)) read.add(file);
  const { compilePackage } = await import(pathToFileURL(compiler).href);
  await compilePackage(packageDir, outDir, read);
}

/**
 * @param {NodeJS.ErrnoException} error
 * @returns {never}
 */
function exitWith(error) {
  const what = error.syscall ? 'the build cannot be written.' : 'the source does not compile.';
  console.error(`error: ${what}`, process.argv.includes('--debug') ? error : error.message);
  process.exit(error.syscall ? 1 : 2);
}
