// The paths that decide where an import leads. A build depends on those that are absent too: a new file could take over.
import { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { Metafile } from 'esbuild';
import { manifestLookups, packageLookups, packageNameOf } from '../files/packages.js';
import { statOf } from '../files/stamps.js';

/** In the order in which esbuild tries them. */
const SOURCE_EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.css', '.json'];

/** The paths that are tried for an import of `base`, up to the one that is found. */
function candidatesFor(base: string, extensions: readonly string[]): string[] {
  const candidates = [
    base,
    ...extensions.map((extension) => base + extension),
    ...['.$1ts', '.$1tsx'].map((typed) => base.replace(/\.([cm]?)jsx?$/, typed)),
    join(base, 'package.json'),
    ...extensions.map((extension) => join(base, `index${extension}`)),
  ];
  const tried: string[] = [];
  for (const path of candidates) {
    const stats = statOf(path);
    if (!stats?.isDirectory()) tried.push(path);
    if (stats?.isFile() && path !== join(base, 'package.json')) break;
  }
  return tried;
}

/** The full path of each file that esbuild read. */
export function inputsOf({ inputs }: Metafile, rootDir: string): [path: string, Metafile['inputs'][string]][] {
  return Object.entries(inputs)
    .filter(([file]) => !/^(<|[a-z-]{2,}:)/.test(file))
    .map(([file, input]) => [resolve(rootDir, file.replace(/ with \{.*\}$/, '')), input]);
}

/**
 * The full paths on which the files' imports depend, through links as written. One that ends in a slash stands for the
 * list of a folder's files. `withPackages` adds where Node looks for a package from each file.
 */
export function resolutionPaths(
  inputs: ReturnType<typeof inputsOf>,
  { extensions = SOURCE_EXTENSIONS, withPackages = false } = {},
): string[] {
  return inputs.flatMap(([file, { imports }]) => [
    // It may hold `type`, `imports` or `sideEffects`.
    ...manifestLookups(dirname(file)),
    ...imports.flatMap(({ path, original = path, external }) => {
      if (external && original.includes('*')) return join(dirname(file), original.replace(/[^/]*\*.*/, ''), '/');
      if (original.startsWith('.')) return candidatesFor(resolve(dirname(file), original), extensions);
      const isPackage = withPackages && /^[@\w][^:]*$/.test(original) && !isBuiltin(original);
      return isPackage ? packageLookups(packageNameOf(original), dirname(file)) : [];
    }),
  ]);
}
