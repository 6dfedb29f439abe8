import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { build, transform, type BuildOptions, type Plugin } from 'esbuild';
import { hashBytes } from '../canonical.js';
import type { Bundle } from '../manifest.js';

const stylesheetsAsText: Plugin = {
  name: 'stylesheets-as-text',
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, 'utf8'), {
        loader: 'css',
        minify: true,
        legalComments: 'none',
      });
      return { contents: code, loader: 'text' };
    });
  },
};

/**
 * A stage imports other stages and its config only for their types and to be wired to them. Left in its bundle,
 * their code would enter its key, and an edit upstream would rerun it even where its inputs came out the same.
 */
export const withoutWiring: Plugin = {
  name: 'without-wiring',
  setup(bundler) {
    bundler.onResolve({ filter: /\.(stage|config)\.[jt]s$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: 'wiring', namespace: 'wiring' },
    );
    bundler.onLoad({ filter: /^/, namespace: 'wiring' }, () => ({ contents: 'export default null' }));
  },
};

export function buildOptions(packageDir: string, plugins: Plugin[] = []): BuildOptions {
  return {
    absWorkingDir: packageDir,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'silent',
    // Stated here so that a tsconfig.json nearby cannot change the output.
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    plugins: [...plugins, stylesheetsAsText],
  };
}

function packageOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/**
 * Compiles each entry, with all that it uses, to one file in `outDir`, and gives the bundles by entry name.
 * Comments, layout, types and unused functions leave no trace in a bundle, so they leave none in its hash.
 */
export async function bundleEach(outDir: string, options: BuildOptions): Promise<Map<string, Bundle>> {
  const { metafile } = await build({
    ...options,
    outdir: outDir,
    minifyWhitespace: true,
    legalComments: 'none',
    metafile: true,
  });
  const bundles = new Map<string, Bundle>();
  for (const [path, { imports }] of Object.entries(metafile.outputs)) {
    const file = basename(resolve(path));
    const packages = imports.filter((item) => item.external && !isBuiltin(item.path)).map((item) => item.path);
    bundles.set(basename(file, '.js'), {
      file,
      hash: hashBytes(readFileSync(join(outDir, file))),
      packages: [...new Set(packages.map(packageOf))].sort(),
    });
  }
  return bundles;
}
