import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Columns } from '../define/column.js';
import type { UpstreamParam } from '../define/upstream.js';
import type { Param } from '../define/param.js';
import type { Scenario } from './scenario.js';

export const WORKER_BUNDLE = 'worker';

export type DrawRole = NonNullable<Param['draws']>;

/** The code behind the packages that a study's stage imports. Paths are relative to the study's folder. */
export interface LoadedCode {
  /** By package, the hash of all that it loads, other packages included. */
  hashes: Record<string, string>;
  /** The hashes of the files that lie outside `node_modules`, where they are likely to be edited. */
  linkedFiles: Record<string, string>;
  /** The folders of the other packages, and of those that were hashed whole. */
  dirs: string[];
}

export interface Bundle {
  /** Relative to the build's folder, or a full path into the build that this one extends. */
  file: string;
  hash: string;
  /** The npm packages that it imports. */
  packages: string[];
  /** Its imports of packages as written, except of those that are bundled in advance. */
  specifiers: string[];
  loads?: LoadedCode;
}

/** A stage as plain data, so that planning a run loads none of its code. */
export interface StageInfo {
  name: string;
  description: string;
  bundle: Bundle;
  topic?: string;
  params: string[];
  /** Dotted, with `*` for each item of a list. */
  fileParams: string[];
  /** Set if it has any of these fields. `script` is split into words. */
  uses?: Record<'script' | 'files' | 'env' | 'programs', string[]>;
  /** Stage names by alias. A gathered stage is its own alias. */
  inputs: Record<string, string>;
  /** The columns of the stages that it gathers. */
  gathers?: Columns;
  /** Set in each copy of a stage that gathers separately. */
  copyOf?: { template: string; gathered: string };
  readsGraph?: boolean;
  readsWarnings?: boolean;
  /** Its keys that are declared to choose random draws, dotted. */
  draws?: Record<string, DrawRole>;
  columns: Columns;
  key: string[];
  publish?: 'results' | 'report' | 'result-files';
  sharded: boolean;
  hasView?: boolean;
  /** A study defines it; it is not built in. */
  isOwn?: boolean;
  /** For a study's stage: the values of its keys where they are not set. */
  defaults?: Record<string, unknown>;
  /** Its files are not written to `artifacts/`. */
  isWithheld?: boolean;
  /** For each input that it reads across scenarios, by alias, the column that names the scenario. */
  across?: Record<string, string>;
  /** Those inputs leave out each scenario that does not change them. */
  skipsUnchanged?: boolean;
  /** Set in a scenario's copy of a stage. */
  inScenario?: { scenario: Scenario; original: string };
}

export interface Manifest {
  /** Every stage comes after its inputs. */
  stages: StageInfo[];
  /** The stages that gather separately. Only their copies run. */
  templates: StageInfo[];
  /** The code that calls stages and encodes their output. */
  worker: Bundle;
  /** Exports every config definition, and the code that checks a config against them. */
  configs: Bundle;
  /** Exports the config definitions of a study that has stages of its own. */
  ownConfigs?: Bundle;
  topics: string[];
  /** Set once their copies are among the stages. */
  scenarios?: readonly Scenario[];
  /** The built-in topics in whose place the study has its own. Their packaged configs do not apply. */
  ownTopics?: string[];
  /** By dotted key, topic first. A group has none; its members do. */
  paramDescriptions: Record<string, Omit<UpstreamParam, 'value'>>;
}

export interface Installation {
  packageDir: string;
  /** Holds the manifest: the package's build, or that of a study with stages of its own. */
  buildDir: string;
  /** For such a study, the installation that its build extends. */
  base?: Installation;
}

export function readManifest(buildDir: string): Manifest {
  return JSON.parse(readFileSync(join(buildDir, 'manifest.json'), 'utf8')) as Manifest;
}
