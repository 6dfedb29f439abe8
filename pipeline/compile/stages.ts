import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Config } from '../define/config.js';
import type { StageDefinition } from '../define/stage.js';
import { describeError, InputError } from '../errors.js';
import { placeOf } from '../locate.js';
import type { Manifest } from '../manifest.js';
import { allOf, bundleEach, emit, withoutWiring, type Compilation } from './bundle.js';
import { describeGraph, type Graph } from './describe.js';
import { discover, listModule } from './discover.js';

interface Definitions {
  stages: StageDefinition[];
  configs: Config[];
}

/** Loads every definition with its wiring intact. */
async function loadDefinitions(compilation: Compilation, source: string): Promise<Definitions> {
  const { rootDir, outDir } = compilation;
  const maps = {};
  await emit({ ...compilation, maps }, { stdin: { contents: source, resolveDir: rootDir }, entryNames: 'definitions' });
  const file = join(outDir, 'definitions.js');
  try {
    return (await import(pathToFileURL(file).href)) as Definitions;
  } catch (error) {
    const place = placeOf(error, maps);
    throw new InputError(`${place ? `${place}: ` : ''}${describeError(error)}`, { cause: error });
  } finally {
    rmSync(file);
  }
}

function bundleName(sourceFile: string): string {
  // Escaped so that `a/b.stage.ts` and `a.b.stage.ts` stay apart, and any name is safe in a URL.
  const escaped = sourceFile.replace(/\.stage\.ts$/, '').replace(/[^\w/-]/g, (c) => `~${c.charCodeAt(0)}~`);
  return `${escaped.replaceAll('/', '.')}.stage`;
}

/** Compiles one bundle for each stage of the package or study, and describes them together with those of `base`. */
export async function compileStages(compilation: Compilation, base?: Manifest): Promise<Graph> {
  const stageFiles = discover(compilation.rootDir, 'stage');
  const configFiles = discover(compilation.rootDir, 'config');
  const [definitions, bundles] = await allOf(
    loadDefinitions(compilation, listModule('stages', stageFiles) + listModule('configs', configFiles)),
    bundleEach(compilation, {
      plugins: [withoutWiring],
      entryPoints: stageFiles.map((file) => ({ in: `./${file}`, out: bundleName(file) })),
    }),
  );
  return describeGraph(
    stageFiles.map((sourceFile, index) => ({
      sourceFile,
      definition: definitions.stages[index]!,
      bundle: bundles.get(bundleName(sourceFile))!,
    })),
    configFiles.map((sourceFile, index) => ({ sourceFile, definition: definitions.configs[index]! })),
    base,
  );
}

/** One bundle that exports the config definitions as `configs`, and whatever `more` exports. */
export async function compileConfigs(compilation: Compilation, more = ''): Promise<Manifest['configs']> {
  const { rootDir } = compilation;
  const contents = listModule('configs', discover(rootDir, 'config')) + more;
  const bundles = await bundleEach(compilation, { entryNames: 'configs', stdin: { contents, resolveDir: rootDir } });
  return bundles.get('configs')!;
}
