import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import type { Config } from '../define/config.js';
import type { StageDefinition } from '../define/stage.js';
import type { Manifest } from '../manifest.js';
import { buildOptions, bundleEach, withoutWiring } from './bundle.js';
import { describeParams, describeStages } from './describe.js';
import { discover, listModule } from './discover.js';

interface Definitions {
  stages: StageDefinition[];
  configs: Config[];
}

/** One self-contained file for each command starts faster than chunks that they share. */
const commandsApart: Plugin = {
  name: 'commands-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/commands\// }, ({ path }) => ({ path, external: true }));
  },
};

/** Loads every definition with its wiring intact. */
async function loadDefinitions(packageDir: string, outDir: string, source: string): Promise<Definitions> {
  const outfile = join(outDir, 'definitions.js');
  await build({ ...buildOptions(packageDir), stdin: { contents: source, resolveDir: packageDir }, outfile });
  const definitions = (await import(pathToFileURL(outfile).href)) as Definitions;
  rmSync(outfile);
  return definitions;
}

function bundleName(sourceFile: string): string {
  return sourceFile.replace(/\.ts$/, '').replaceAll('/', '.');
}

/** Compiles the command, one bundle for each stage, and the manifest that describes them. */
export async function compilePackage(packageDir: string, outDir: string): Promise<void> {
  const stageFiles = discover(packageDir, 'stage');
  const configList = listModule('configs', discover(packageDir, 'config'));
  const stageEntries = Object.fromEntries(stageFiles.map((file) => [bundleName(file), file]));

  const [definitions, bundles, configBundles] = await Promise.all([
    loadDefinitions(packageDir, outDir, listModule('stages', stageFiles) + configList),
    bundleEach(outDir, {
      ...buildOptions(packageDir, [withoutWiring]),
      entryPoints: { ...stageEntries, worker: 'pipeline/execute/worker.ts' },
    }),
    bundleEach(outDir, {
      ...buildOptions(packageDir),
      entryNames: 'configs',
      stdin: { contents: `${configList}export * from './pipeline/config/resolve.ts';`, resolveDir: packageDir },
    }),
    build({
      ...buildOptions(packageDir, [commandsApart]),
      entryPoints: ['pipeline/cli/main.ts', 'pipeline/cli/commands/*.ts', 'pipeline/cli/simulate-worker.ts'],
      outdir: join(outDir, 'cli'),
    }),
  ]);

  const manifest: Manifest = {
    stages: describeStages(
      stageFiles.map((sourceFile, index) => ({
        sourceFile,
        definition: definitions.stages[index]!,
        bundle: bundles.get(bundleName(sourceFile))!,
      })),
    ),
    worker: bundles.get('worker')!,
    configs: configBundles.get('configs')!,
    topics: definitions.configs.map((config) => config.topic),
    paramDescriptions: describeParams(definitions.configs),
  };
  writeFileSync(join(outDir, 'manifest.json'), JSON.stringify(manifest));
}
