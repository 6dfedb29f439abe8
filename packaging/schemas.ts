import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CONFIG_VERSION } from '../pipeline/config/resolve.js';
import type { Config } from '../pipeline/define/config.js';
import type { Param } from '../pipeline/define/param.js';
import { discover } from '../pipeline/compile/discover.js';

/** Standard JSON Schema only. Nothing is required, as the packaged defaults fill what a study leaves out. */
function forEditor(param: Param): object {
  const { expected, description, items, properties } = param;
  const schema = {
    ...param,
    description: properties
      ? description
      : `${description} Valid: ${param.type === 'array' ? items?.expected : expected}.`,
    items: items && forEditor(items),
    properties: properties && Object.fromEntries(Object.entries(properties).map(([key, p]) => [key, forEditor(p)])),
    expected: undefined,
    isFile: undefined,
    fileSet: undefined,
    isOptional: undefined,
    defaultInStudies: undefined,
    draws: undefined,
    assumption: undefined,
    required: undefined,
  };
  return param.type === 'array' ? { description: schema.description, anyOf: [schema, schema.items] } : schema;
}

/** The text of each topic's schema, by its path. The caller must be able to import TypeScript. */
export async function editorSchemas(packageDir: string): Promise<Map<string, string>> {
  const schemas = new Map<string, string>();
  for (const file of discover(packageDir, 'config')) {
    const module = (await import(pathToFileURL(join(packageDir, file)).href)) as { default: Config };
    const { topic, params } = module.default;
    const schema = {
      $schema: 'http://json-schema.org/draft-07/schema#',
      title: `spectrumlab: ${topic}`,
      type: 'object',
      additionalProperties: false,
      properties: {
        version: { description: 'Version of the config format.', const: CONFIG_VERSION },
        ...Object.fromEntries(Object.entries(params).map(([key, param]) => [key, forEditor(param)])),
      },
    };
    schemas.set(join(packageDir, 'configs/schemas', `${topic}.json`), `${JSON.stringify(schema, null, 2)}\n`);
  }
  return schemas;
}
