// Each stage is a bundle of its own, so V8 would optimise the ray tracer again for every stage that calls it, at about
// two seconds a time. Here it stays in each bundle, and so in its key, but a thread evaluates only the first copy.
import { basename, join, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { hashBytes } from '../pipeline/formats/canonical.js';

const FOLDER = 'stages/models/rays';
/** They may import no package. */
const MODULES = ['scene', 'legs', 'tracer'];

async function evaluatedOnce(folder: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: MODULES.map((name) => `export * from './${name}.js';`).join(''), resolveDir: folder },
    bundle: true,
    format: 'cjs',
    minifyWhitespace: true,
    legalComments: 'none',
    logLevel: 'silent',
    tsconfigRaw: {},
    write: false,
    absWorkingDir: folder,
  });
  const { text, contents } = outputFiles[0]!;
  const name = `Symbol.for('spectrumlab.tracer.${hashBytes(contents)}')`;
  return `module.exports = globalThis[${name}] ??= ((module) => { ${text}; return module.exports; })({});`;
}

export function sharingTracer(rootDir: string): Plugin {
  const folder = join(rootDir, FOLDER);
  let source: Promise<string> | undefined;
  return {
    name: 'sharing-tracer',
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`/(${MODULES.join('|')})\\.js$`) }, ({ path, resolveDir }) =>
        resolve(resolveDir, path) === join(folder, basename(path))
          ? { path: 'tracer', namespace: 'shared', sideEffects: false }
          : undefined,
      );
      bundler.onLoad({ filter: /^/, namespace: 'shared' }, async () => ({
        contents: await (source ??= evaluatedOnce(folder)),
      }));
    },
  };
}
