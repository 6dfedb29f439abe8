import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { findPackage } from '../pipeline/files/packages.js';

/** Shared code may import Node's modules for functions that a page never calls. */
const withoutNode: Plugin = {
  name: 'without-node',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, () => ({ external: true, sideEffects: false }));
  },
};

async function browserScript(rootDir: string, entry: string): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: rootDir,
    entryPoints: [entry],
    bundle: true,
    format: 'iife',
    // Left unminified, the wrappers of packages would hold their paths.
    minify: true,
    legalComments: 'none',
    logLevel: 'silent',
    tsconfigRaw: {},
    plugins: [withoutNode],
    write: false,
  });
  return outputFiles[0]!.text;
}

/**
 * Scripts for a page, imported as text, and so part of the key of the stage that holds them.
 * `browser:./main.ts` is that file with all that it uses; `verbatim:package/file.js` is a package's file as it stands.
 */
export function pageAssets(rootDir: string): Plugin {
  const texts = new Map<string, Promise<string> | string>();
  return {
    name: 'page-assets',
    setup(bundler) {
      bundler.onResolve({ filter: /^(browser|verbatim):/ }, ({ path, resolveDir }) => ({
        path,
        namespace: 'page-asset',
        pluginData: resolveDir,
      }));
      bundler.onLoad({ filter: /^/, namespace: 'page-asset' }, async ({ path, pluginData }) => {
        const [, kind, name, file] = /^(\w+):([^/]+)\/(.*)$/.exec(path)!;
        const text =
          texts.get(path) ??
          (kind === 'browser'
            ? browserScript(rootDir, resolve(pluginData as string, name!, file!))
            : readFileSync(join(findPackage(name!, rootDir)!, file!), 'utf8'));
        texts.set(path, text);
        return { contents: await text, loader: 'text' };
      });
    },
  };
}
