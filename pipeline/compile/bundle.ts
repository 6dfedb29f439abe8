import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';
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
import { packageNameOf } from '../files/packages.js';
import { isWithin, portablePath } from '../files/paths.js';
import type { Bundle } from '../graph/manifest.js';
import { inputsOf, resolutionPaths } from './resolution.js';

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
  /** Set for a study: whether a file is spectrumlab's own. A change to those gives a new installation anyway. */
  isLibrary?: (fullPath: string) => boolean;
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

/** Makes the build depend on these full paths. A final slash, which stands for a folder's list of files, is kept. */
export function noteRead({ rootDir, outDir, read }: Compilation, paths: readonly string[]): void {
  for (const path of new Set(paths)) {
    if (!isWithin(outDir, path)) read.add((portablePath(rootDir, path) || '.') + (/[/\\]$/.test(path) ? '/' : ''));
  }
}

/** Compiles into the build's folder. Gives each output by its path there; a fault in the source is an InputError. */
export async function emit(compilation: Compilation, options: BuildOptions): Promise<Bundle[]> {
  const { rootDir, outDir, read, maps, isLibrary } = compilation;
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
  const inputs = inputsOf(metafile, rootDir).filter(([file]) => !isLibrary?.(file));
  // A checkout imports only from folders in which any new file causes a rebuild.
  noteRead(compilation, [...inputs.map(([file]) => file), ...(isLibrary ? resolutionPaths(inputs) : [])]);

  const outputs = new Map(Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output]));
  for (const folder of new Set(outputFiles.map(({ path }) => dirname(path)))) mkdirSync(folder, { recursive: true });
  return outputFiles.flatMap((output) => {
    const file = relative(outDir, output.path);
    if (maps && file.endsWith('.map')) {
      maps[file.replace(/\.map$/, '')] = output.text;
      return [];
    }
    writeFileSync(join(outDir, file), output.contents);
    return { file, hash: hashBytes(output.contents), ...packagesOf(outputs.get(basename(file))!) };
  });
}

function packagesOf({ imports }: Metafile['outputs'][string]): Pick<Bundle, 'packages' | 'specifiers'> {
  const paths = new Set(imports.filter((item) => item.external && !isBuiltin(item.path)).map(({ path }) => path));
  const prebundled = [...paths].filter((path) => path.startsWith(`./${PACKAGES_FOLDER}/`));
  const specifiers = [...paths].filter((path) => !prebundled.includes(path) && !path.includes('*')).sort();
  const names = [...prebundled.map((path) => basename(path, '.js')), ...specifiers.map(packageNameOf)];
  return { packages: [...new Set(names)].sort(), specifiers };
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
