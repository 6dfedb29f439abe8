import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SOURCE_MAPS_FILE } from '../pipeline/errors/locate.js';
import {
  readManifest,
  type Bundle,
  type Installation,
  type Manifest,
  type StageInfo,
} from '../pipeline/graph/manifest.js';
import { findPackage } from '../pipeline/files/packages.js';
import { allOf, PACKAGES_FOLDER, type Compilation } from '../pipeline/compile/bundle.js';
import { libraryOf, libraryPlugin } from './library.js';
import { yieldingTo } from './precedence.js';
import { prebundledIn, usingPrebundled } from './prebundle.js';
import { STAGE_FOLDERS } from '../pipeline/files/sources.js';
import { isWithin } from '../pipeline/files/paths.js';
import { sourceMeta } from '../pipeline/compile/source-meta.js';
import { compileConfigs, compileStages } from '../pipeline/compile/stages.js';

/** Lets the build import spectrumlab's dependencies from wherever those are installed. */
function linkDependencies({ packageDir, buildDir }: Installation, outDir: string): void {
  const { dependencies } = JSON.parse(readFileSync(join(packageDir, 'package.json'), 'utf8')) as {
    dependencies: Record<string, string>;
  };
  symlinkSync(join(buildDir, PACKAGES_FOLDER), join(outDir, PACKAGES_FOLDER), 'junction');
  for (const name of Object.keys(dependencies)) {
    const target = findPackage(name, buildDir);
    if (!target) continue;
    const link = join(outDir, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link, 'junction');
  }
}

/** The manifest as seen from another build. */
function withFullPaths(manifest: Manifest, buildDir: string): Manifest {
  const located = (bundle: Bundle): Bundle => ({ ...bundle, file: join(buildDir, bundle.file) });
  const withLocated = (stage: StageInfo): StageInfo => ({ ...stage, bundle: located(stage.bundle) });
  return {
    ...manifest,
    stages: manifest.stages.map(withLocated),
    templates: manifest.templates.map(withLocated),
    worker: located(manifest.worker),
    configs: located(manifest.configs),
  };
}

/** Compiles a study's own stages and configs, with a manifest that holds the built-in ones too. */
export async function compileStudy(
  installation: Installation,
  studyDir: string,
  outDir: string,
  read: Set<string>,
): Promise<void> {
  const builtIn = readManifest(installation.buildDir);
  const base = withFullPaths(builtIn, installation.buildDir);
  writeFileSync(join(outDir, 'package.json'), '{ "type": "module" }\n');
  linkDependencies(installation, outDir);

  const libraryDir = realpathSync(libraryOf(installation).dir);
  const folders = ['pipeline', ...STAGE_FOLDERS].map((folder) => join(libraryDir, folder));
  const isLibrary = (path: string): boolean => folders.some((dir) => isWithin(dir, path));
  const plugins = [libraryPlugin(installation, builtIn), sourceMeta(studyDir, isLibrary)];
  const compilation: Compilation = { rootDir: studyDir, outDir, plugins, read, maps: {}, isLibrary };
  const [graph, ownConfigs] = await allOf(
    compileStages(compilation, [usingPrebundled(prebundledIn(installation.buildDir))], (own) => yieldingTo(base, own)),
    compileConfigs(compilation),
  );
  const manifest: Manifest = { ...base, ...graph, ownConfigs };
  writeFileSync(join(outDir, SOURCE_MAPS_FILE), JSON.stringify(compilation.maps));
  writeFileSync(join(outDir, 'manifest.json'), JSON.stringify(manifest));
}
