import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readIfPresent } from './cache/files.js';
import { Store } from './cache/store.js';
import { hashValue } from './canonical.js';
import type { resolveConfigs } from './config/resolve.js';
import { readConfigSources } from './config/sources.js';
import type { Config } from './define/config.js';
import { InputError } from './errors.js';
import { InputFiles, type HashedFile } from './input-files.js';
import type { Installation, Manifest, StageInfo } from './manifest.js';

const CACHE_FOLDER = 'cache/v1';

type Values = Record<string, unknown>;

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

/** A folder with its checked parameters and its cache. */
export class Study {
  readonly manifest: Manifest;
  readonly artifactsDir: string;
  readonly store: Store;
  readonly inputFiles: InputFiles;
  readonly options: StudyOptions;
  #values: Record<string, Values> = {};
  #unsavedConfigKey: string | undefined;
  readonly #versions = new Map<string, string>();

  private constructor(manifest: Manifest, options: StudyOptions) {
    this.manifest = manifest;
    this.options = options;
    this.artifactsDir = join(options.studyDir, 'artifacts');
    this.store = new Store(join(this.artifactsDir, CACHE_FOLDER), options.warn);
    this.inputFiles = new InputFiles(options.studyDir);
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

  valuesOf(topic: string): Values {
    return this.#values[topic] ?? {};
  }

  filesOf(stage: StageInfo): Record<string, HashedFile> {
    return this.inputFiles.of(stage, this.#values[stage.topic!] ?? {});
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
