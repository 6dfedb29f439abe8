import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder of the npm package that code in `fromDir` would import, found the way Node finds it. */
export function findPackage(name: string, fromDir: string): string | undefined {
  const packageDir = join(fromDir, 'node_modules', name);
  if (existsSync(join(packageDir, 'package.json'))) return packageDir;
  return fromDir === dirname(fromDir) ? undefined : findPackage(name, dirname(fromDir));
}
