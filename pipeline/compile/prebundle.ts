// Every worker thread loads these packages, and each is hundreds of files. As one file they load four times as fast.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { findPackage } from '../packages.js';
import { emit, PACKAGES_FOLDER, type Compilation } from './bundle.js';

export const PREBUNDLED = ['arquero', 'vega', 'vega-lite'];

/** Points the imports of these packages at the build's own copies. */
export function usingPrebundled(names: readonly string[]): Plugin {
  return {
    name: 'using-prebundled',
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^(${names.join('|')})$`) }, ({ path }) => ({
        path: `./${PACKAGES_FOLDER}/${path}.js`,
        external: true,
      }));
    },
  };
}

function licencesOf(files: Iterable<string>, rootDir: string): string {
  const folders = new Set([...files].flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].sort().flatMap((folder) =>
    readdirSync(resolve(rootDir, folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .map(
        (name) =>
          `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(resolve(rootDir, folder, name), 'utf8')}`,
      ),
  );
  return notices.join('\n\n');
}

/** Writes the copies of those that are among `imported`, with the licences of all that went into them. */
export async function prebundle({ rootDir, outDir, read }: Compilation, imported: readonly string[]): Promise<void> {
  const names = PREBUNDLED.filter((name) => imported.includes(name));
  const [outdir, inputs] = [join(outDir, PACKAGES_FOLDER), new Set<string>()];
  // A package's version stands for its files, which are too many to watch.
  for (const name of names) read.add(relative(rootDir, join(findPackage(name, rootDir) ?? name, 'package.json')));
  await emit(
    { rootDir, outDir, plugins: [], read: inputs },
    {
      entryPoints: Object.fromEntries(names.map((name) => [name, name])),
      outdir,
      packages: 'bundle',
      external: ['canvas'],
      splitting: true,
      minifyWhitespace: true,
    },
  );
  writeFileSync(join(outdir, 'LICENSES.txt'), licencesOf(inputs, rootDir));
}

export function prebundledIn(buildDir: string): string[] {
  return PREBUNDLED.filter((name) => existsSync(join(buildDir, PACKAGES_FOLDER, `${name}.js`)));
}
