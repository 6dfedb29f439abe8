import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { transform, type Plugin } from 'esbuild';
import { portablePath } from '../files/paths.js';

const FIELDS = ['url', 'dirname', 'filename'];

/** A study's bundle is in `.build/<hash>/`. The path from there to the source holds wherever the study is. */
function metaModule(file: string): string {
  const url = `../../${file.split('/').map(encodeURIComponent).join('/')}`;
  return `import * as path from 'node:path';
    import { fileURLToPath } from 'node:url';
    export const url = new URL(${JSON.stringify(url)}, import.meta.url).href;
    export const filename = fileURLToPath(url);
    export const dirname = path.dirname(filename);`;
}

/** Makes `import.meta` in a study's code describe the source file, as it would unbundled. */
export function sourceMeta(rootDir: string, isLibrary: (path: string) => boolean): Plugin {
  return {
    name: 'source-meta',
    setup(bundler) {
      bundler.onLoad({ filter: /\.m?[jt]s$/, namespace: 'file' }, async ({ path, with: attributes }) => {
        const source = isLibrary(path) || attributes.type ? '' : readFileSync(path, 'utf8');
        if (!source.includes('import.meta')) return undefined;
        const result = await transform(source, {
          loader: extname(path).endsWith('ts') ? 'ts' : 'js',
          define: Object.fromEntries(FIELDS.map((field) => [`import.meta.${field}`, `__sourceMeta.${field}`])),
          sourcefile: path,
          sourcemap: 'inline',
        }).catch(() => undefined);
        const meta = JSON.stringify(`source-meta:${portablePath(rootDir, path)}`);
        // If it does not parse, the bundler says why.
        return result && { contents: `${result.code}\nimport * as __sourceMeta from ${meta};` };
      });
      bundler.onResolve({ filter: /^source-meta:/ }, ({ path }) => ({
        path: path.slice('source-meta:'.length),
        namespace: 'source-meta',
      }));
      bundler.onLoad({ filter: /^/, namespace: 'source-meta' }, ({ path }) => ({ contents: metaModule(path) }));
    },
  };
}
