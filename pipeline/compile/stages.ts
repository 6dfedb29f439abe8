import { Console } from 'node:console';
import { rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import type { Config } from '../define/config.js';
import type { StageDefinition } from '../define/stage.js';
import { describeError, InputError } from '../errors/errors.js';
import { placeOf } from '../errors/locate.js';
import { Stalled } from '../execute/stall.js';
import { inFolder } from '../files/paths.js';
import type { Manifest } from '../graph/manifest.js';
import { explainUnknownBuilder } from './builders.js';
import { allOf, bundleEach, emit, withoutWiring, type Compilation } from './bundle.js';
import { describeGraph, namesOf, type Graph, type OwnNames } from './describe.js';
import { discover, listModule } from './discover.js';
import { describeStall, importSupervised } from './import-supervised.js';
import { packageTracer } from './trace.js';

interface Definitions {
  stages: StageDefinition[];
  configs: Config[];
}

/** Stands in for every npm package, and throws if it is used. */
const withoutPackages: Plugin = {
  name: 'without-packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^[@a-z]/ }, ({ path }) =>
      isBuiltin(path) || /^spectrumlab(\/|$)|:/.test(path) ? undefined : { path: 'package', namespace: 'absent' },
    );
    bundler.onLoad({ filter: /^/, namespace: 'absent' }, () => ({
      contents: `const get = (_, key) => { if (key !== '__esModule') throw new Error('absent'); };
        module.exports = Object.create(new Proxy({}, { get }));`,
    }));
  },
};

async function importOnce(
  compilation: Compilation,
  source: string,
  name: string,
  plugins: Plugin[],
): Promise<Definitions> {
  const { rootDir, outDir, maps } = compilation;
  const options = { stdin: { contents: source, resolveDir: rootDir }, entryNames: name, plugins };
  await emit(compilation, options);
  const file = join(outDir, `${name}.js`);
  // Standard output is for results; what a file logs as it loads must not end up in them.
  const ownConsole = console;
  globalThis.console = new Console(process.stderr);
  try {
    return (await inFolder(compilation.rootDir, () => importSupervised(file))) as Definitions;
  } catch (error) {
    if (error instanceof Stalled) throw new InputError(await describeStall(compilation, options));
    const place = maps && placeOf(error, maps);
    throw new InputError(`${place ? `${place}: ` : ''}${explainUnknownBuilder(describeError(error))}`, {
      cause: error,
    });
  } finally {
    globalThis.console = ownConsole;
    rmSync(file);
  }
}

/** Loads every stage and config definition, with the stages and configs that each imports. */
function loadDefinitions(compilation: Compilation, source: string): Promise<Definitions> {
  // First try without npm packages: loading them doubles the time to compile, and definitions seldom need them.
  return importOnce({ ...compilation, maps: undefined }, source, 'outline', [withoutPackages]).catch(() =>
    importOnce({ ...compilation, maps: {} }, source, 'definitions', []),
  );
}

function bundleName(sourceFile: string): string {
  // Escaped so that `a/b.stage.ts` and `a.b.stage.ts` stay apart, and any name is safe in a URL.
  const escaped = sourceFile.replace(/\.stage\.ts$/, '').replace(/[^\w/-]/g, (c) => `~${c.charCodeAt(0)}~`);
  return `${escaped.replaceAll('/', '.')}.stage`;
}

/** Compiles one bundle for each stage of the package or study, and describes them together with the built-in ones. */
export async function compileStages(
  compilation: Compilation,
  plugins: Plugin[],
  baseFor?: (own: OwnNames) => Graph,
): Promise<Graph> {
  const stageFiles = discover(compilation.rootDir, 'stage');
  const configFiles = discover(compilation.rootDir, 'config');
  const [definitions, bundles] = await allOf(
    loadDefinitions(compilation, listModule('stages', stageFiles) + listModule('configs', configFiles)),
    bundleEach(compilation, {
      plugins: [withoutWiring, ...plugins],
      entryPoints: stageFiles.map((file) => ({ in: `./${file}`, out: bundleName(file) })),
    }),
  );
  if (baseFor) {
    const trace = packageTracer(compilation);
    await allOf(...[...bundles.values()].map(async (bundle) => (bundle.loads = await trace(bundle.specifiers))));
  }
  return describeGraph(
    stageFiles.map((sourceFile, index) => ({
      sourceFile,
      definition: definitions.stages[index]!,
      bundle: bundles.get(bundleName(sourceFile))!,
    })),
    configFiles.map((sourceFile, index) => ({ sourceFile, definition: definitions.configs[index]! })),
    baseFor?.(namesOf(definitions.stages, definitions.configs)),
  );
}

/** One bundle that exports the config definitions as `configs`, and whatever `more` exports. */
export async function compileConfigs(
  compilation: Compilation,
  more = '',
  plugins: Plugin[] = [],
): Promise<Manifest['configs']> {
  const { rootDir } = compilation;
  const contents = listModule('configs', discover(rootDir, 'config')) + more;
  const bundles = await bundleEach(compilation, {
    plugins,
    entryNames: 'configs',
    stdin: { contents, resolveDir: rootDir },
  });
  return bundles.get('configs')!;
}
