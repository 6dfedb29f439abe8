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
