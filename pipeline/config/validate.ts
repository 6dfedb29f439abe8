import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import type { Config, Problem } from '../define/config.js';
import { group, type FileSetRule, type FileSetValue, type Param } from '../define/param.js';
import { didYouMean } from '../errors/suggest.js';
import { isMapping } from '../formats/mapping.js';

type Values = Record<string, unknown>;

// Each validator runs once, so Ajv's optimiser and its messages, which we word ourselves, only cost time.
const ajv = new Ajv({
  code: { optimize: false },
  messages: false,
  allErrors: true,
  verbose: true,
  allowUnionTypes: true,
  validateSchema: false,
  meta: false,
})
  .addVocabulary(['expected', 'isFile', 'fileSet', 'isOptional', 'defaultInStudies', 'draws', 'assumption'])
  .addKeyword({
    keyword: 'accepts',
    type: 'string',
    errors: false,
    validate: (accepts: (text: string) => boolean, text: string) => accepts(text),
  });

/** Rebuilds a value, passing each part of it that has a schema through `change`, outermost first. */
function mapValue(
  param: Param | undefined,
  given: unknown,
  change: (param: Param, value: unknown) => unknown,
): unknown {
  if (!param) return given;
  const value = change(param, given);
  if (Array.isArray(value)) return value.map((item) => mapValue(param.items, item, change));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapValue(propertyOf(param, key), item, change)]),
  );
}

function propertyOf({ properties = {} }: Param, key: string): Param | undefined {
  return Object.hasOwn(properties, key) ? properties[key] : undefined;
}

function withDefaults({ properties }: Param, value: unknown): unknown {
  if (!properties || !isMapping(value)) return value;
  const leftOut = Object.entries(properties).filter(([key, param]) => !(key in value) && param.default !== undefined);
  return { ...value, ...Object.fromEntries(leftOut.map(([key, param]) => [key, param.default])) };
}

// JSON Schema has no infinity, so it is checked as the text `inf`.
function toSchemaForm(param: Param, value: unknown): unknown {
  if (param.type === 'array' && !Array.isArray(value)) return [value];
  return value === Infinity || (typeof value === 'string' && /^\+?inf(inity)?$/i.test(value)) ? 'inf' : value;
}

function asFileSet({ extensions, keywords = [], takesNames }: FileSetRule, value: unknown): FileSetValue | undefined {
  if (typeof value === 'string' && keywords.includes(value)) return { keyword: value };
  const paths = [value].flat();
  return paths.every((path) => typeof path === 'string')
    ? { paths, extensions, ...(takesNames && { takesNames }) }
    : undefined;
}

function fromSchemaForm(param: Param, value: unknown): unknown {
  if (param.fileSet) return asFileSet(param.fileSet, value) ?? value;
  return value === 'inf' && param.pattern === '^inf$' ? Infinity : value;
}

function quote(value: unknown): string {
  if (value === null) return 'empty';
  const text = typeof value === 'number' || value === 'inf' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text.replace('Infinity', 'inf');
}

function explain({ instancePath, keyword, params, data, parentSchema }: ErrorObject): Problem {
  const param = parentSchema as Param;
  const path = instancePath.split('/').slice(1);
  if (keyword === 'additionalProperties') {
    const name = String(params.additionalProperty);
    const keys = Object.keys(param.properties ?? {});
    const hint = didYouMean(name, keys) || ` The keys are ${keys.join(', ')}.`;
    return { key: [...path, name].join('.'), message: `is not a known key.${hint}` };
  }
  if (keyword === 'required') {
    const name = String(params.missingProperty);
    const { expected, items } = param.properties![name]!;
    return { key: [...path, name].join('.'), message: `is missing. Give ${items?.expected ?? expected}.` };
  }
  let hint = '';
  if (typeof data === 'string') {
    const isQuotedNumber = !param.accepts && !param.enum && data.trim() !== '' && Number.isFinite(Number(data));
    hint = isQuotedNumber ? ' Remove the quotes.' : didYouMean(data, param.enum ?? param.examples ?? []);
    if (hint.includes(`\`${data}\``)) hint = '';
  }
  return { key: path.join('.'), message: `must be ${param.expected}, but is ${quote(data)}.${hint}` };
}

export type Validator = (given: Values) => { values: Values; problems: Problem[] };

/** Checks each value against its schema, then the values against one another. */
export function createValidator(config: Pick<Config, 'params' | 'check'>): Validator {
  const schema = group('', config.params);
  const optionalGroups = Object.keys(config.params).filter(
    (key) => config.params[key]!.isOptional && config.params[key]!.properties,
  );
  const compiled = new Map<string, ValidateFunction>();
  // Compiling takes longer than the rest of a short command, and the optional groups hold most of the keys.
  const validatorFor = (given: Values): ValidateFunction => {
    const absent = optionalGroups.filter((key) => given[key] === undefined);
    if (!compiled.has(absent.join())) {
      const properties = { ...schema.properties, ...Object.fromEntries(absent.map((key) => [key, true])) };
      compiled.set(absent.join(), ajv.compile({ ...schema, properties }));
    }
    return compiled.get(absent.join())!;
  };
  return (given) => {
    const data = mapValue(schema, mapValue(schema, given, withDefaults), toSchemaForm);
    const values = mapValue(schema, data, fromSchemaForm) as Values;
    const validate = validatorFor(data as Values);
    if (validate(data)) return { values, problems: config.check?.(values) ?? [] };
    // A misspelt key also causes a "missing key" error. The misspelling is the cause, so it is reported first.
    const errors = validate.errors!.toSorted(
      (a, b) => Number(a.keyword === 'required') - Number(b.keyword === 'required'),
    );
    const problems = new Map(errors.map(explain).map((problem) => [problem.key, problem]));
    return { values, problems: [...problems.values()] };
  };
}
