import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import type { Installation, Manifest } from '../pipeline/graph/manifest.js';
import { didYouMean } from '../pipeline/errors/suggest.js';
import { isCheckout } from '../pipeline/files/sources.js';

const ENTRIES: Record<string, string> = {
  spectrumlab: 'pipeline/index',
  'spectrumlab/inputs': 'stages/inputs/index',
  'spectrumlab/models': 'stages/models/index',
  'spectrumlab/report': 'report/index',
  'spectrumlab/sweep': 'stages/shared/sweep',
};

/** Where the entries lie: a checkout's source, or the installed package's compiled copy of it. */
export function libraryOf({ packageDir, buildDir }: Installation): { dir: string; extension: string } {
  return isCheckout(packageDir)
    ? { dir: packageDir, extension: '.ts' }
    : { dir: join(buildDir, 'lib'), extension: '.js' };
}

function explainUnknown(specifier: string, { stages, topics }: Manifest): string {
  const [, kind, name] = /^spectrumlab\/(stage|config)s\/(.*)$/s.exec(specifier) ?? [];
  if (name === undefined) {
    const entries = [...Object.keys(ENTRIES), 'spectrumlab/stages/<stage>', 'spectrumlab/configs/<topic>'];
    return `There is no \`${specifier}\`. Import from ${entries.join(', ')}.`;
  }
  const hint = didYouMean(name, kind === 'stage' ? stages.map((stage) => stage.name) : topics);
  return `There is no built-in ${kind} \`${name}\`.${hint} Import your own by a relative path.`;
}

/** Resolves a study's imports of `spectrumlab` to the installation that runs it, so it needs no `node_modules`. */
export function libraryPlugin(installation: Installation, manifest: Manifest): Plugin {
  const { dir, extension } = libraryOf(installation);
  const configsUrl = pathToFileURL(join(installation.buildDir, manifest.configs.file)).href;
  const builtIns = new Map([
    ...manifest.stages.map(({ name }): [string, string] => [
      `spectrumlab/stages/${name}`,
      `export default ${JSON.stringify({ name, isBuiltIn: true })};`,
    ]),
    ...manifest.topics.map((topic): [string, string] => [
      `spectrumlab/configs/${topic}`,
      `import { configs } from ${JSON.stringify(configsUrl)};
      export default configs.find(({ topic }) => topic === ${JSON.stringify(topic)});`,
    ]),
  ]);
  return {
    name: 'library',
    setup(bundler) {
      bundler.onResolve({ filter: /^spectrumlab(\/|$)/ }, ({ path }) => {
        if (ENTRIES[path]) return { path: join(dir, ENTRIES[path] + extension) };
        if (builtIns.has(path)) return { path, namespace: 'built-in' };
        return { errors: [{ text: explainUnknown(path, manifest) }] };
      });
      bundler.onResolve({ filter: /^file:/, namespace: 'built-in' }, ({ path }) => ({ path, external: true }));
      bundler.onLoad({ filter: /^/, namespace: 'built-in' }, ({ path }) => ({ contents: builtIns.get(path) }));
    },
  };
}
