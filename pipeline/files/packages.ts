import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Where Node looks for the `package.json` of a package that code in `fromDir` imports, up to where it is found. */
export function packageLookups(name: string, fromDir: string): string[] {
  const path = join(fromDir, 'node_modules', name, 'package.json');
  return existsSync(path) || fromDir === dirname(fromDir) ? [path] : [path, ...packageLookups(name, dirname(fromDir))];
}

/** The folder of that package. */
export function findPackage(name: string, fromDir: string): string | undefined {
  const path = packageLookups(name, fromDir).at(-1)!;
  return existsSync(path) ? dirname(path) : undefined;
}

/** `@scope/name` for `@scope/name/file.js`. */
export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** Where Node looks for the `package.json` that governs the files of `dir`, up to where it is found. */
export function manifestLookups(dir: string): string[] {
  const path = join(dir, 'package.json');
  return existsSync(path) || dir === dirname(dir) ? [path] : [path, ...manifestLookups(dirname(dir))];
}
