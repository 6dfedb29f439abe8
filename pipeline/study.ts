import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Store } from './cache/store.js';
import { hashValue } from './canonical.js';
import type { resolveConfigs } from './config/resolve.js';
import { readConfigSources } from './config/sources.js';
import type { Config } from './define/config.js';
import { InputError } from './errors.js';
import { InputFiles, type HashedFile } from './input-files.js';
import type { Bundle, Installation, Manifest, StageInfo } from './manifest.js';
import { findPackage } from './packages.js';

export { readManifest } from './manifest.js';

const STORE_VERSION = 'v1';

type Values = Record<string, unknown>;

export interface StudyOptions extends Installation {
  studyDir: string;
    /** In place of `artifacts/`. */
  artifactsDir?: string;
  /** A store that others may share, in place of `artifacts/cache`. */
  cacheDir?: string;
  overrides: readonly string[];
  warn: (message: string) => void;
}

/** A folder with its checked parameters and its cache. */
export class Study {
  readonly manifest: Manifest;
  readonly artifactsDir: string;
  readonly store: Store;
  readonly inputFiles: InputFiles;
  readonly options: StudyOptions;
  #values: Record<string, Values> = {};
  #configKey = '';
  #isConfigStored = false;
  readonly #params = new Map<StageInfo, Values>();
  readonly #versions = new Map<string, string>();

  private constructor(manifest: Manifest, options: StudyOptions) {
    this.manifest = manifest;
    this.options = options;
    this.artifactsDir = options.artifactsDir ?? join(options.studyDir, 'artifacts');
    this.store = new Store(join(options.cacheDir ?? join(this.artifactsDir, 'cache'), STORE_VERSION), options.warn);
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
    const { configs, ownConfigs } = this.manifest;
    this.#configKey = hashValue([configs.hash, ownConfigs?.hash, sources]);
    const known = this.store.getEntry<Record<string, Values>>('configs', this.#configKey);
    if (known) {
      this.#values = known;
      this.#isConfigStored = true;
      return;
    }
    const load = ({ file }: Bundle): Promise<{ configs: Config[]; resolveConfigs: typeof resolveConfigs }> =>
      import(this.urlOf(file));
    const checker = await load(configs);
    const own = ownConfigs ? (await load(ownConfigs)).configs : [];
    this.#values = checker.resolveConfigs([...checker.configs, ...own], sources);
  }

  get configKey(): string {
    return this.#configKey;
  }

  /** The full path of every file that the configs name, whether or not it exists. */
  get namedFiles(): string[] {
    return this.manifest.stages
      .flatMap(({ topic, fileParams }) => fileParams.flatMap((key) => this.#values[topic!]![key]))
      .flatMap((path) => (typeof path === 'string' ? resolve(this.options.studyDir, path) : []));
  }

  rememberConfigs(): void {
    if (!this.#isConfigStored) this.store.putEntry('configs', this.#configKey, this.#values);
  }

  urlOf(builtFile: string): string {
    return pathToFileURL(resolve(this.options.buildDir, builtFile)).href;
  }

  /** The parameters that a stage declares. A file's path is cut to its name. */
  paramsOf(stage: StageInfo): Values {
    if (!this.#params.has(stage)) {
      const files = this.filesOf(stage);
      const values = stage.params.map((key) => [key, files[key]?.name ?? this.#values[stage.topic!]![key]] as const);
      this.#params.set(stage, Object.fromEntries(values));
    }
    return this.#params.get(stage)!;
  }

  filesOf(stage: StageInfo): Record<string, HashedFile> {
    return this.inputFiles.of(stage, this.#values[stage.topic!] ?? {});
  }

  /** The version that the compiled code will import. */
  packageVersion(name: string): string {
    if (!this.#versions.has(name)) {
      const dir = findPackage(name, this.options.buildDir);
      if (!dir) throw new InputError(`It imports the package \`${name}\`, which is missing. Install it with npm.`);
      const { version } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8')) as { version: string };
      this.#versions.set(name, version);
    }
    return this.#versions.get(name)!;
  }
}
