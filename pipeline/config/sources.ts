import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { InputError } from '../errors/errors.js';
import { decodeText } from '../formats/text.js';

const MAX_CONFIG_BYTES = 1_000_000;
const YAML_EXTENSION = /\.ya?ml$/i;

export interface ConfigFile {
  topic: string;
  /** The file's name in error messages. */
  label: string;
  text: string;
}

/** The config files and `--set` options. Later ones override earlier ones. */
export interface ConfigSources {
  files: ConfigFile[];
  overrides: readonly string[];
}

function readConfigFolder(rootDir: string, labelPrefix: string): ConfigFile[] {
  const folder = join(rootDir, 'configs');
  if (!existsSync(folder)) return [];
  const files: ConfigFile[] = [];
  for (const subfolder of ['', 'printed/'].filter((name) => existsSync(join(folder, name)))) {
    for (const name of readdirSync(join(folder, subfolder)).sort()) {
      if (!YAML_EXTENSION.test(name) || name.startsWith('.')) continue;
      const path = join(folder, subfolder, name);
      const topic = subfolder + name.replace(YAML_EXTENSION, '');
      const label = labelPrefix + relative(rootDir, path).replaceAll('\\', '/');
      const twin = files.find((file) => file.topic === topic);
      if (twin) throw new InputError(`${twin.label} and ${label} configure the same topic. Keep one.`);
      if (statSync(path).size > MAX_CONFIG_BYTES) {
        throw new InputError(`${label} is larger than 1 MB, the limit for a config. Is it the right file?`);
      }
      files.push({ topic, label, text: decodeText(readFileSync(path)) });
    }
  }
  return files;
}

export function readConfigSources(
  packageDir: string,
  studyDir: string,
  overrides: readonly string[],
  withoutDefaults: readonly string[] = [],
): ConfigSources {
  const defaults = resolve(packageDir) === resolve(studyDir) ? [] : readConfigFolder(packageDir, 'the packaged ');
  return {
    files: [...defaults.filter(({ topic }) => !withoutDefaults.includes(topic)), ...readConfigFolder(studyDir, '')],
    overrides,
  };
}
