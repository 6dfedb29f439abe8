import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { History } from '../cache/history.js';
import { Store } from '../cache/store.js';
import { hashValue } from '../formats/exact.js';
import type { resolveConfigs } from '../config/resolve.js';
import { readConfigSources, type ConfigFile, type ConfigSources } from '../config/sources.js';
import type { Config } from '../define/config.js';
import type { UpstreamGraph } from '../define/upstream.js';
import { InputError } from '../errors/errors.js';
import { possibleSidePaths } from '../files/side-files.js';
import { InputFiles, type HashedFile } from './input-files.js';
import { possibleNamedPaths } from './named-files.js';
import type { Bundle, Installation, Manifest, StageInfo } from '../graph/manifest.js';
import { findPackage, packageLookups } from '../files/packages.js';
import { hasOwnStages } from './study-dir.js';
import { describeUpstream } from './upstream.js';
import { declaredPaths, hashUses } from './uses.js';
import { matchesOf, withValuesAt } from '../define/file-keys.js';
import type { UsesHashes } from '../cache/key.js';
import type { resolveScenarios } from '../config/scenarios.js';
import { SCENARIOS, type Scenario } from '../graph/scenario.js';

const STORE_VERSION = 'v1';

type Values = Record<string, unknown>;
type Checker = { configs: Config[]; resolveConfigs: typeof resolveConfigs; resolveScenarios: typeof resolveScenarios };

export interface StudyOptions extends Installation {
  studyDir: string;
  /** In place of `artifacts/`. */
  artifactsDir?: string;
  /** A store that others may share, in place of `artifacts/cache`. */
  cacheDir?: string;
  overrides: readonly string[];
  /** If given, only these topics' values may be asked for. */
  onlyTopics?: readonly string[];
  warn: (message: string) => void;
}

function sourcesFor(topics: readonly string[], { files, overrides }: ConfigSources): ConfigSources {
  return {
    files: files.filter(({ topic }) => topics.includes(topic)),
    overrides: overrides.filter((override) => topics.some((topic) => override.startsWith(`${topic}.`))),
  };
}

/** A folder with its checked parameters and its cache. */
export class Study {
  readonly manifest: Manifest;
  readonly artifactsDir: string;
  readonly store: Store;
  readonly history: History;
  readonly inputFiles: InputFiles;
  readonly options: StudyOptions;
  /** By topic, the key under which its checked values are stored. */
  readonly configKeys = new Map<string, string>();
  readonly #values: Record<string, Values> = {};
  #newlyChecked: string[] = [];
  #scenarios: readonly Scenario[] = [];
  readonly #params = new Map<StageInfo, Values>();
  readonly #uses = new Map<StageInfo, UsesHashes | undefined>();
  readonly #graphs = new Map<StageInfo, UpstreamGraph>();
  readonly #versions = new Map<string, string>();

  private constructor(manifest: Manifest, options: StudyOptions) {
    this.manifest = manifest;
    this.options = options;
    this.artifactsDir = options.artifactsDir ?? join(options.studyDir, 'artifacts');
    this.store = new Store(join(options.cacheDir ?? join(this.artifactsDir, 'cache'), STORE_VERSION), options.warn);
    this.history = new History(this.store, options.cacheDir && options.studyDir);
    this.inputFiles = new InputFiles(options.studyDir);
  }

  /** Throws an InputError if a config is bad. Writes nothing. */
  static async open(manifest: Manifest, options: StudyOptions): Promise<Study> {
    const study = new Study(manifest, options);
    const { packageDir, studyDir, overrides, onlyTopics, base } = options;
    const sources = readConfigSources(packageDir, studyDir, overrides, manifest.ownTopics);
    // `inspect` does not compile the study's own stages, so it cannot check their config files.
    if (!base && hasOwnStages(studyDir)) sources.files = sourcesFor(onlyTopics ?? manifest.topics, sources).files;
    // A study may have a topic of its own by that name.
    const listings = sources.files.filter(({ topic }) => topic === SCENARIOS && !manifest.topics.includes(topic));
    sources.files = sources.files.filter((file) => !listings.includes(file));
    await study.#loadConfigs(sources);
    const listing = listings.find(({ label }) => label.startsWith('configs/'));
    if (listing) await study.#loadScenarios(sources, listing);
    return study;
  }

  // Parsing and checking the configs takes longer than many stages do, so each topic's checked values are cached.
  async #loadConfigs(sources: ConfigSources): Promise<void> {
    const { overrides, onlyTopics } = this.options;
    const { configs, ownConfigs, topics } = this.manifest;
    const used = new Set(onlyTopics ?? topics);
    // All that the user wrote is checked. The packaged defaults are known to be sound, and are read only where needed.
    const isWanted = (topic: string): boolean => {
      const own = sourcesFor([topic], sources);
      return used.has(topic) || own.overrides.length > 0 || own.files.some(({ label }) => label.startsWith('configs/'));
    };
    for (const topic of topics.filter(isWanted)) {
      const key = hashValue([configs.hash, ownConfigs?.hash, topic, sourcesFor([topic], sources)]);
      this.configKeys.set(topic, key);
      const known = this.store.getEntry<Values>('configs', key);
      if (known) this.#values[topic] = known;
    }
    const claimed = sourcesFor(topics, sources);
    // To report a file or `--set` with an unknown topic, the checker needs every topic.
    const hasStray = claimed.files.length < sources.files.length || claimed.overrides.length < overrides.length;
    this.#newlyChecked = hasStray
      ? topics
      : [...this.configKeys.keys()].filter((topic) => !Object.hasOwn(this.#values, topic));
    if (this.#newlyChecked.length === 0 && !hasStray) return;

    const checker = await this.#loadChecker();
    const due = checker.configs.filter(({ topic }) => this.#newlyChecked.includes(topic));
    Object.assign(
      this.#values,
      checker.resolveConfigs(due, hasStray ? sources : sourcesFor(this.#newlyChecked, sources)),
    );
  }

  async #loadScenarios(sources: ConfigSources, file: ConfigFile): Promise<void> {
    const key = hashValue([this.manifest.configs.hash, this.manifest.ownConfigs?.hash, sources, file]);
    this.configKeys.set(SCENARIOS, key);
    const known = this.store.getEntry<{ list: Scenario[] }>('configs', key);
    const checker = known ? undefined : await this.#loadChecker();
    this.#scenarios = known?.list ?? checker!.resolveScenarios(checker!.configs, sources, file);
    if (known) return;
    this.#values[SCENARIOS] = { list: this.#scenarios };
    this.#newlyChecked.push(SCENARIOS);
  }

  async #loadChecker(): Promise<Checker> {
    const { configs, ownConfigs, ownTopics = [] } = this.manifest;
    const load = ({ file }: Bundle): Promise<Checker> => import(pathToFileURL(this.pathOf(file)).href);
    const checker = await load(configs);
    const builtIn = checker.configs.filter(({ topic }) => !ownTopics.includes(topic));
    return { ...checker, configs: [...builtIn, ...(ownConfigs ? (await load(ownConfigs)).configs : [])] };
  }

  /** As `configs/scenarios.yaml` gives them. They run only once `withScenarios` has put them into the manifest. */
  get scenarios(): readonly Scenario[] {
    return this.#scenarios;
  }

  #valuesFor({ topic, inScenario }: StageInfo): Values {
    return inScenario?.scenario.values[topic!] ?? this.valuesOf(topic!);
  }

  /** The full path of every file or folder that the configs or the stages name, whether or not it exists. */
  get namedFiles(): string[] {
    const { stages } = this.manifest;
    const configured = [...new Set(stages.flatMap((stage) => this.#configuredPaths(stage)))];
    const declared = stages.flatMap((stage) => declaredPaths(this.options.studyDir, stage));
    return [...new Set([...configured, ...configured.flatMap(possibleNamedPaths), ...declared])];
  }

  #configuredPaths(stage: StageInfo): string[] {
    return stage.fileParams
      .flatMap((pattern) => matchesOf(pattern, this.#valuesFor(stage)))
      .flatMap(([, value]) => {
        const listed = (value as { paths?: string[] } | null)?.paths ?? [];
        const paths = typeof value === 'string' ? [value] : listed.flatMap((path) => [path, ...path.split(/,\s*/)]);
        return paths
          .flatMap((path) => [path, ...possibleSidePaths(path)])
          .map((path) => resolve(this.options.studyDir, path));
      });
  }

  /** Every file and folder, other than code, that was read so far to decide whether a stage is up to date. */
  get consulted(): string[] {
    const { packageDir, studyDir, buildDir } = this.options;
    return [
      ...[packageDir, studyDir].map((dir) => join(dir, 'configs')),
      ...this.namedFiles,
      ...this.inputFiles.paths,
      ...[...this.#versions.keys()].flatMap((name) => packageLookups(name, buildDir)),
      ...[...this.store.touched].flatMap((path) => (path.startsWith('shards/') ? [] : `${this.store.dir}/${path}`)),
      ...['report', 'results'].map((folder) => join(this.artifactsDir, folder)),
    ];
  }

  /** Whether the configs, data files and packages that these stages use are still as this study read them. */
  async isCurrent(stages: readonly StageInfo[]): Promise<boolean> {
    const basisOf = (study: Study): string =>
      JSON.stringify([
        [...study.configKeys],
        study === this ? (this.manifest.scenarios ?? []) : study.scenarios,
        stages.map((stage) => Object.values(study.filesOf(stage)).map(({ name, hash }) => [name, hash])),
        stages.map((stage) => study.usesOf(stage)),
        study.inputFiles.paths.sort(),
        [...this.#versions.keys()].map((name) => study.packageVersion(name)),
      ]);
    return basisOf(await Study.open(this.manifest, { ...this.options, warn: () => {} })) === basisOf(this);
  }

  rememberConfigs(): void {
    for (const topic of this.#newlyChecked)
      this.store.offerEntry('configs', this.configKeys.get(topic)!, this.#values[topic]);
  }

  pathOf(builtFile: string): string {
    return resolve(this.options.buildDir, builtFile);
  }

  /** The parameters that a stage declares. A file's path is cut to its name, except within a list or group. */
  paramsOf(stage: StageInfo): Values {
    if (!this.#params.has(stage)) {
      const set = this.#valuesFor(stage);
      const values = Object.fromEntries(
        stage.params.map((key) => [key, set[key] === undefined ? stage.defaults?.[key] : set[key]]),
      );
      const names = Object.entries(this.filesOf(stage))
        .filter(([key]) => key in values || typeof matchesOf(key, values)[0]![1] !== 'string')
        .map(([key, { name }]) => [key, name] as const);
      this.#params.set(stage, withValuesAt(values, names));
    }
    return this.#params.get(stage)!;
  }

  /** Undefined, unless the stage sets `readsGraph`. */
  graphOf(stage: StageInfo): UpstreamGraph | undefined {
    if (stage.readsGraph && !this.#graphs.has(stage))
      this.#graphs.set(
        stage,
        describeUpstream(this.manifest, stage, (source) => this.paramsOf(source)),
      );
    return this.#graphs.get(stage);
  }

  valuesOf(topic: string): Values {
    return this.#values[topic] ?? {};
  }

  filesOf(stage: StageInfo): Record<string, HashedFile> {
    return this.inputFiles.of(stage, this.#valuesFor(stage));
  }

  /** Undefined, unless the stage has `script`, `files`, `env` or `programs`. */
  usesOf(stage: StageInfo): UsesHashes | undefined {
    if (!this.#uses.has(stage)) this.#uses.set(stage, hashUses(this.options.studyDir, stage));
    return this.#uses.get(stage);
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
