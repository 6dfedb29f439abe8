// Types for `spectrumlab/stages/*` and `spectrumlab/configs/*`, so that a study's editor knows their columns and keys.
import type { Column } from '../pipeline/define/column.js';
import type { Config } from '../pipeline/define/config.js';
import type { Param, Params } from '../pipeline/define/param.js';
import type { StageInfo } from '../pipeline/graph/manifest.js';

function cellType({ type, optional, holds, textInStudies }: Column): string {
  const stored = type === 'integer' ? 'number' : type;
  const seen = !holds || holds === 'file' || textInStudies ? stored : holds === 'json' ? 'unknown' : holds;
  return seen + (optional ? ' | null' : '');
}

function valueType(param: Param): string {
  const { type, items, properties, isFile, pattern } = param;
  // A stage gets a file's name as the value.
  if (isFile) return items?.type.includes('number') ? 'number[] | string | null' : 'string | null';
  if (param.enum) return param.enum.map((option) => JSON.stringify(option)).join(' | ');
  if (pattern === '^inf$') return 'number';
  const named = (name: string): string => {
    if (name === 'array') return `(${items ? valueType(items) : 'unknown'})[]`;
    if (name === 'object') return members(properties ?? {}, (value) => value);
    return name === 'integer' ? 'number' : name;
  };
  return [type].flat().map(named).join(' | ');
}

function members(params: Params, wrap: (value: string) => string): string {
  const entries = Object.entries(params).map(
    ([key, param]) =>
      `${JSON.stringify(key)}: ${wrap(valueType(param) + (param.isOptional && param.defaultInStudies === undefined ? ' | undefined' : ''))}`,
  );
  return `{ ${entries.join('; ')} }`;
}

/** The text of each declaration file, by its path below the package's entry. */
export function declarationsOf(stages: readonly StageInfo[], configs: readonly Config[]): Map<string, string> {
  const declare = (description: string, type: string): string =>
    `import type * as lab from 'spectrumlab';\n/** ${description} */\ndeclare const value: ${type};\nexport default value;\n`;
  return new Map([
    ...stages.map(({ name, description, columns }): [string, string] => {
      const types = Object.entries(columns).map(
        ([key, c]) => `${JSON.stringify(key)}: lab.column.Column<${cellType(c)}>`,
      );
      return [`stages/${name}.d.ts`, declare(description, `lab.Stage<{ ${types.join('; ')} }>`)];
    }),
    ...configs.map(({ topic, params }): [string, string] => [
      `configs/${topic}.d.ts`,
      declare(`The keys of configs/${topic}.yaml`, `lab.Config<${members(params, (value) => `lab.Param<${value}>`)}>`),
    ]),
  ]);
}
