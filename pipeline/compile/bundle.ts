import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, extname, join, posix, relative } from 'node:path';
import {
  build,
  transform,
  type BuildFailure,
  type BuildOptions,
  type Message,
  type Metafile,
  type Plugin,
} from 'esbuild';
import { hashBytes } from '../formats/canonical.js';
import { InputError } from '../errors/errors.js';
import type { SourceMaps } from '../errors/locate.js';
import type { Bundle } from '../graph/manifest.js';

/** The folder of a build that holds npm packages bundled in advance. */
export const PACKAGES_FOLDER = 'packages';
const MAX_ERRORS_SHOWN = 10;
const WIRING_RULE =
  'Take only the default export of a *.stage.ts or *.config.ts file, and only for `inputs` or `config`. ' +
  'Put shared code in an ordinary module.';

/** The state of one compilation, of the package or of a study. */
export interface Compilation {
  rootDir: string;
  outDir: string;
  plugins: Plugin[];
  /** Each file that the compiler reads is added here, relative to `rootDir`. */
  read: Set<string>;
  /** If present, each bundle's source map is added here. */
  maps?: SourceMaps;
}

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
 * Leaves other stages and configs out of a stage's bundle. It imports them only to name its inputs and parameters.
 * If their code were bundled, any edit to them would rerun this stage, even when its input tables stayed the same.
 */
export const withoutWiring: Plugin = {
  name: 'without-wiring',
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.(stage|config)(\.[jt]s)?$|^spectrumlab\/(stages|configs)\// }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: 'wiring', namespace: 'wiring' },
    );
    bundler.onLoad({ filter: /^/, namespace: 'wiring' }, () => ({
      contents: `export default new Proxy({}, { get() { throw new Error(${JSON.stringify(WIRING_RULE)}); } })`,
    }));
  },
};

function describeMessage({ location, text }: Message): string {
  const place = location ? `${location.file}:${location.line}:${location.column + 1}: ` : '';
  return place + (text.includes('"wiring:wiring"') ? WIRING_RULE : text);
}

function filesRead({ inputs }: Metafile): string[] {
  return Object.entries(inputs).flatMap(([file, { imports }]) => [
    file,
    // An import through a symbolic link is also listed as written, so that repointing the link causes a rebuild.
    ...imports.flatMap(({ path, original }) => {
      if (!original?.startsWith('.') || !/\.[cm]?[jt]s$/.test(original) || path.includes(':')) return [];
      return posix.join(posix.dirname(file), original.replace(/\.\w+$/, extname(path)));
    }),
  ]);
}

/** Compiles into the build's folder. Gives each output by its path there; a fault in the source is an InputError. */
export async function emit(compilation: Compilation, options: BuildOptions): Promise<Bundle[]> {
  const { rootDir, outDir, read, maps } = compilation;
  const { metafile, outputFiles } = await build({
    absWorkingDir: rootDir,
    outdir: outDir,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'silent',
    // Stated here so that a tsconfig.json nearby cannot change the output.
    tsconfigRaw: {},
    sourcemap: maps && 'external',
    sourcesContent: false,
    ...options,
    plugins: [...(options.plugins ?? []), ...compilation.plugins, stylesheetsAsText],
    metafile: true,
    write: false,
  }).catch((failure: BuildFailure) => {
    if (!failure.errors?.length) throw failure;
    for (const { location } of failure.errors) if (location) read.add(location.file);
    throw new InputError([...new Set(failure.errors.map(describeMessage))].slice(0, MAX_ERRORS_SHOWN).join('\n'));
  });
  for (const file of filesRead(metafile)) if (!/^(<stdin>|[a-z-]{2,}:)/.test(file)) read.add(file);

  const outputs = new Map(Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output]));
  for (const folder of new Set(outputFiles.map(({ path }) => dirname(path)))) mkdirSync(folder, { recursive: true });
  return outputFiles.flatMap((output) => {
    const file = relative(outDir, output.path);
    if (maps && file.endsWith('.map')) {
      maps[file.replace(/\.map$/, '')] = output.text;
      return [];
    }
    writeFileSync(join(outDir, file), output.contents);
    return { file, hash: hashBytes(output.contents), packages: packagesOf(outputs.get(basename(file))!) };
  });
}

function packagesOf({ imports }: Metafile['outputs'][string]): string[] {
  const specifiers = imports
    .filter((item) => item.external && !isBuiltin(item.path))
    .map(({ path }) => (path.startsWith(`./${PACKAGES_FOLDER}/`) ? basename(path, '.js') : path));
  return [...new Set(specifiers.map((path) => path.split('/', path.startsWith('@') ? 2 : 1).join('/')))].sort();
}

/**
 * Compiles each entry, with all that it uses, to one file, and gives the bundles by entry name.
 * Comments, layout, types and unused functions leave no trace in a bundle, so they leave none in its hash.
 */
export async function bundleEach(compilation: Compilation, options: BuildOptions): Promise<Map<string, Bundle>> {
  const bundles = await emit(compilation, { ...options, minifyWhitespace: true, legalComments: 'none' });
  return new Map(bundles.map((bundle) => [basename(bundle.file, '.js'), bundle]));
}

/** Waits for all, so that nothing is still writing when a failed build is cleared away. Throws the first failure. */
export async function allOf<const Work extends readonly unknown[]>(
  ...work: Work
): Promise<{ -readonly [Index in keyof Work]: Awaited<Work[Index]> }> {
  for (const result of await Promise.allSettled(work)) if (result.status === 'rejected') throw result.reason;
  return Promise.all(work);
}
