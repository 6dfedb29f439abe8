import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readIfPresent } from './cache/files.js';
import { Store } from './cache/store.js';
import { hashBytes, hashValue } from './canonical.js';
import type { resolveConfigs } from './config/resolve.js';
import { readConfigSources } from './config/sources.js';
import type { Config } from './define/config.js';
import type { InputFile } from './define/stage.js';
import { describeError, InputError } from './errors.js';
import type { Installation, Manifest, StageInfo } from './manifest.js';

const CACHE_FOLDER = 'cache/v1';

type Values = Record<string, unknown>;
type HashedFile = InputFile & { hash: string };

export interface StudyOptions extends Installation {
  studyDir: string;
  overrides: readonly string[];
  warn: (message: string) => void;
}

export function readManifest(buildDir: string): Manifest {
  return JSON.parse(readFileSync(join(buildDir, 'manifest.json'), 'utf8')) as Manifest;
}

/** The nearest folder at or above `startDir` that has `configs/<topic>.yaml`, within one project; else `startDir`. */
export function findStudyDir(startDir: string, topics: readonly string[]): string {
  for (let dir = startDir; dir !== dirname(dir); dir = dirname(dir)) {
    if (topics.some((topic) => existsSync(join(dir, 'configs', `${topic}.yaml`)))) return dir;
    if (['configs', 'artifacts', 'package.json', '.git'].some((name) => existsSync(join(dir, name)))) break;
  }
  return startDir;
}

/** A folder with its checked parameters and its cache. Each file is read once, so an edit mid-run cannot mix versions. */
export class Study {
  readonly manifest: Manifest;
  readonly artifactsDir: string;
  readonly store: Store;
  readonly options: StudyOptions;
  #values: Record<string, Values> = {};
  #unsavedConfigKey: string | undefined;
  readonly #files = new Map<string, HashedFile>();
  readonly #versions = new Map<string, string>();

  private constructor(manifest: Manifest, options: StudyOptions) {
    this.manifest = manifest;
    this.options = options;
    this.artifactsDir = join(options.studyDir, 'artifacts');
    this.store = new Store(join(this.artifactsDir, CACHE_FOLDER), options.warn);
  }

  /** Throws an InputError if a config is bad. Writes nothing. */
  static async open(manifest: Manifest, options: StudyOptions): Promise<Study> {
    const study = new Study(manifest, options);
    await study.#loadConfigs();
    return study;
  }

  // Loading YAML and Ajv takes longer than all the rest of a run with nothing to do, so their verdict is cached.
  async #loadConfigs(): Promise<void> {
    const { packageDir, studyDir, overrides } = this.options;
    const sources = readConfigSources(packageDir, studyDir, overrides);
    const key = hashValue([this.manifest.configs.hash, sources]);
    const known = this.store.getEntry<Record<string, Values>>('configs', key);
    if (known) {
      this.#values = known;
      return;
    }
    const checker = (await import(this.urlOf(this.manifest.configs.file))) as {
      configs: Config[];
      resolveConfigs: typeof resolveConfigs;
    };
    this.#values = checker.resolveConfigs(checker.configs, sources);
    this.#unsavedConfigKey = key;
  }

  rememberConfigs(): void {
    if (this.#unsavedConfigKey) this.store.putEntry('configs', this.#unsavedConfigKey, this.#values);
  }

  urlOf(builtFile: string): string {
    return pathToFileURL(join(this.options.buildDir, builtFile)).href;
  }

  /** The parameters that a stage declares. A file's path is cut to its name. */
  paramsOf(stage: StageInfo): Values {
    const files = this.filesOf(stage);
    return Object.fromEntries(stage.params.map((key) => [key, files[key]?.name ?? this.#values[stage.topic!]![key]]));
  }

  filesOf({ topic, fileParams }: StageInfo): Record<string, HashedFile> {
    const files: Record<string, HashedFile> = {};
    for (const key of fileParams) {
      const path = this.#values[topic!]![key];
      if (typeof path === 'string') files[key] = this.#readFile(path, `${topic}.${key}`);
    }
    return files;
  }

  #readFile(path: string, configKey: string): HashedFile {
    const fullPath = resolve(this.options.studyDir, path);
    let file = this.#files.get(fullPath);
    if (!file) {
      try {
        if (!statSync(fullPath).isFile()) throw new Error(`${fullPath} is not a file`);
        const bytes = readFileSync(fullPath);
        file = { name: basename(fullPath), bytes, hash: hashBytes(bytes) };
      } catch (error) {
        throw new InputError(`\`${configKey}\`: ${describeError(error)}.`);
      }
      this.#files.set(fullPath, file);
    }
    return file;
  }

  /** The version that the compiled code will import, found the way Node finds it. */
  packageVersion(name: string): string {
    for (let dir = this.options.buildDir; !this.#versions.has(name); dir = dirname(dir)) {
      const manifest = readIfPresent(join(dir, 'node_modules', name, 'package.json'));
      if (manifest) this.#versions.set(name, (JSON.parse(manifest.toString()) as { version: string }).version);
      else if (dir === dirname(dir)) throw new InputError(`The package ${name} is missing. Run \`npm install\`.`);
    }
    return this.#versions.get(name)!;
  }
}
