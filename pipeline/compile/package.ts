import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import type { Manifest } from '../manifest.js';
import { allOf, bundleEach, emit, type Compilation } from './bundle.js';
import { pageAssets } from './page-assets.js';
import { refreshKernel } from './kernel.js';
import { compileConfigs, compileStages } from './stages.js';

/** One self-contained file for each command starts faster than chunks that they share. */
const commandsApart: Plugin = {
  name: 'commands-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/commands\// }, ({ path }) => ({ path, external: true }));
  },
};

/** Compiles the command, one bundle for each stage, and the manifest that describes them. */
export async function compilePackage(packageDir: string, outDir: string, read = new Set<string>()): Promise<Manifest> {
  await refreshKernel(packageDir);
  const compilation: Compilation = { rootDir: packageDir, outDir, plugins: [pageAssets(packageDir)], read };
  const [graph, configs, runner] = await allOf(
    compileStages(compilation),
    compileConfigs(compilation, `export * from './pipeline/config/resolve.ts';`),
    bundleEach(compilation, {
      entryPoints: { worker: 'pipeline/execute/worker.ts', 'study-compiler': 'pipeline/compile/study.ts' },
    }),
    emit(compilation, {
      plugins: [commandsApart],
      entryPoints: [
        'pipeline/cli/main.ts',
        'pipeline/cli/idle.ts',
        'pipeline/cli/commands/*.ts',
        'pipeline/cli/simulate-worker.ts',
      ],
      outdir: join(outDir, 'cli'),
    }),
  );
  const manifest: Manifest = { ...graph, worker: runner.get('worker')!, configs };
  writeFileSync(join(outDir, 'manifest.json'), JSON.stringify(manifest));
  return manifest;
}
