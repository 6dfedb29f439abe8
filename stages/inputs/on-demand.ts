/* eslint-disable @typescript-eslint/no-unused-vars */
import { createRequire } from 'node:module';

/**
 * Loads a package at once, so that a reader stays synchronous and only the path that needs the package pays for it.
 * The import is never run: it gives the type, and shows the bundler the package, whose version then enters the key.
 */
export function loadOnDemand<Exports>(name: string, _import: () => Promise<Exports>): Exports {
  return createRequire(import.meta.url)(name) as Exports;
}

/** The path of a package's file. The import is there for the same reason. */
export function packageFile(path: string, _import: () => Promise<unknown>): string {
  return createRequire(import.meta.url).resolve(path);
}
