// Finds the files that Node will load for the packages that a study's stage imports, so that their content enters its key.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { findPackage, manifestLookups, packageLookups, packageNameOf } from '../files/packages.js';
import { isWithin, portablePath, realPathOf } from '../files/paths.js';
import { filesIn } from '../files/sources.js';
import { readJson, statOf } from '../files/stamps.js';
import { hashBytes } from '../formats/canonical.js';
import { hashValue } from '../formats/exact.js';
import type { LoadedCode } from '../graph/manifest.js';
import { noteRead, type Compilation } from './bundle.js';
import { inputsOf, resolutionPaths } from './resolution.js';

const NODE_EXTENSIONS = ['.js', '.json', '.node'];
/** Code that works out at run time what to load. It may reach any file of its package, or any of its dependencies. */
const LOADS_UNSEEN = /(?<![\w$.])(require|import)\s*\((?!\s*(["'][^"']*["']\s*[,)]|\)))|\bcreateRequire\b/;
/** Code that can find its own folder, and so read any file of its package. */
const READS_OWN_FILES = /\b(__dirname|__filename|import\.meta|require\.resolve)\b/;
const NEVER_LOADED = /\.(md|map|d\.[cm]?ts)$/i;

type PackageJson = { name?: string } & Record<`${'d' | 'optionalD' | 'peerD'}ependencies`, object | undefined>;

const manifestOf = (dir: string): PackageJson | undefined => readJson(join(dir, 'package.json')) as PackageJson;

/** The folder of the nearest `package.json` that has a name. Others only set the `type` of a subfolder. */
function packageDirOf(dir: string): string {
  const found = dirname(manifestLookups(dir).at(-1)!);
  return manifestOf(found)?.name || found === dirname(found) ? found : packageDirOf(dirname(found));
}

/** What one import leads to. All paths are full. */
class Trace {
  /** The hash of each file. */
  readonly files = new Map<string, string>();
  /** Paths that decide which files those are. */
  readonly lookups: string[] = [];
  readonly wholeDirs = new Set<string>();
  readonly #withDependencies = new Set<string>();
  readonly #compilation: Compilation;

  constructor(compilation: Compilation) {
    this.#compilation = compilation;
  }

  async follow(specifier: string): Promise<this> {
    const { rootDir, outDir } = this.#compilation;
    const dir = this.#find(packageNameOf(specifier), outDir);
    if (!dir) return this;
    const traced = await build({
      absWorkingDir: rootDir,
      stdin: { contents: `import ${JSON.stringify(specifier)}`, resolveDir: outDir },
      bundle: true,
      platform: 'node',
      format: 'esm',
      conditions: ['node-addons', ...(process.features.require_module ? ['module-sync'] : [])],
      mainFields: ['main'],
      resolveExtensions: NODE_EXTENSIONS,
      ignoreAnnotations: true,
      tsconfigRaw: {},
      logLevel: 'silent',
      metafile: true,
      write: false,
    }).catch(() => undefined);
    // esbuild cannot follow everything that Node loads, such as a native addon.
    if (!traced) return this.#addWithDependencies(dir);

    const inputs = inputsOf(traced.metafile, rootDir);
    this.lookups.push(...resolutionPaths(inputs, { extensions: NODE_EXTENSIONS, withPackages: true }));
    for (const [file] of inputs) {
      const code = this.#add(file).toString('latin1');
      if (LOADS_UNSEEN.test(code)) this.#addWithDependencies(packageDirOf(dirname(file)));
      else if (READS_OWN_FILES.test(code)) this.#addWhole(packageDirOf(dirname(file)));
    }
    for (const path of new Set(this.lookups)) {
      if (basename(path) === 'package.json' && statOf(path)) this.#add(realPathOf(path));
    }
    return this;
  }

  #find(name: string, fromDir: string): string | undefined {
    this.lookups.push(...packageLookups(name, fromDir));
    const dir = findPackage(name, fromDir);
    return dir && realPathOf(dir);
  }

  #add(file: string): Buffer {
    const bytes = readFileSync(file);
    this.files.set(file, hashBytes(bytes));
    return bytes;
  }

  #addWhole(dir: string): void {
    // A package that contains the study would take in the study's results, and never be up to date.
    if (this.wholeDirs.has(dir) || isWithin(dir, this.#compilation.rootDir)) return;
    this.wholeDirs.add(dir);
    this.lookups.push(join(dir, '/'));
    for (const file of filesIn(dir, ['.']).map((name) => join(dir, name))) {
      if (!NEVER_LOADED.test(file) && statOf(file)) this.#add(file);
    }
  }

  #addWithDependencies(dir: string): this {
    if (this.#withDependencies.has(dir)) return this;
    this.#withDependencies.add(dir);
    this.#addWhole(dir);
    const { dependencies, optionalDependencies, peerDependencies } = manifestOf(dir) ?? {};
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })) {
      const found = this.#find(name, dir);
      if (found) this.#addWithDependencies(found);
    }
    return this;
  }
}

/** A file stands by its path within its package, so the hash does not depend on where that is installed. */
function hashOf(traces: readonly Trace[]): string {
  const dirs = new Map<string, string>();
  const lines = traces.flatMap(({ files }) =>
    [...files].map(([file, hash]) => {
      if (!dirs.has(dirname(file))) dirs.set(dirname(file), packageDirOf(dirname(file)));
      return `${hash} ${portablePath(dirs.get(dirname(file))!, file)}`;
    }),
  );
  return hashValue(lines.sort());
}

/** Gives a function that describes the code behind a bundle's imports. It traces each import once. */
export function packageTracer(compilation: Compilation): (specifiers: readonly string[]) => Promise<LoadedCode> {
  const { rootDir } = compilation;
  const known = new Map<string, Promise<Trace>>();
  const traceOf = (specifier: string): Promise<Trace> =>
    known.get(specifier) ?? known.set(specifier, new Trace(compilation).follow(specifier)).get(specifier)!;

  return async (specifiers) => {
    const traces = await Promise.all(specifiers.map(traceOf));
    const files = traces.flatMap((trace) => [...trace.files]);
    noteRead(compilation, [...files.map(([file]) => file), ...traces.flatMap(({ lookups }) => lookups)]);
    const names = specifiers.map(packageNameOf);
    const hashFor = (name: string): string => hashOf(traces.filter((_, index) => names[index] === name));
    const linked = files.filter(([file]) => !/[/\\]node_modules[/\\]/.test(file));
    const manifests = files.filter(([file]) => /[/\\]node_modules[/\\].*package\.json$/.test(file));
    const dirs = [...traces.flatMap(({ wholeDirs }) => [...wholeDirs]), ...manifests.map(([file]) => dirname(file))];
    return {
      hashes: Object.fromEntries(names.map((name) => [name, hashFor(name)])),
      linkedFiles: Object.fromEntries(linked.map(([file, hash]) => [portablePath(rootDir, file), hash])),
      dirs: [...new Set(dirs)].map((dir) => portablePath(rootDir, dir)),
    };
  };
}
