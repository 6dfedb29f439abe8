// Each builder returns a JSON Schema that also carries the TypeScript type of its value.

export interface Param<Value = unknown> {
  /** Never set; it only carries the type. */
  readonly valueType?: Value;
  readonly type: string | string[];
  readonly description?: string;
  readonly default?: unknown;
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly exclusiveMaximum?: number;
  readonly enum?: readonly string[];
  readonly examples?: readonly string[];
  readonly pattern?: string;
  readonly items?: Param;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly properties?: Params;
  readonly required?: string[];
  readonly additionalProperties?: false;
  /** The valid values, in words. */
  readonly expected: string;
  /** A rule that JSON Schema cannot state. */
  readonly accepts?: (text: string) => boolean;
  /** The value is the path of a file, which the runner reads for the stage. */
  readonly isFile?: boolean;
  /** The value may also be a folder, a list of paths, or a keyword. */
  readonly fileSet?: FileSetRule;
  readonly isOptional?: boolean;
  /** What a study's stages get for a built-in key that is not set. */
  readonly defaultInStudies?: unknown;
  /** The value only chooses random draws, and is no part of the model. */
  readonly draws?: 'seed' | 'trials';
  /** Set by `assumed`: the two parts of `description`. */
  readonly assumption?: { meaning: string; reason: string };
}

export interface FileSetRule {
  /** How the names of the files to take from a folder end. */
  extensions: readonly string[];
  /** Words that name a source of the stage's own, and no file. */
  keywords?: readonly string[];
  /** A bare name, or a list of them, that no file or folder has is a keyword too. */
  takesNames?: boolean;
}

export interface InputFile {
  /** Without its folder, so that a moved study keeps its results. */
  name: string;
  bytes: Uint8Array;
  /** The files beside it that belong to it, such as a Shapefile's `.dbf` and `.prj`. */
  sides?: InputFile[];
  /** The antenna patterns that a table names in its cells, each under its path from the table's folder. */
  named?: InputFile[];
  /** Only in built-in stages: a large GeoTIFF is left where it is, and `bytes` are its first few. */
  onDisk?: { path: string; size: number; stamp: string };
}

/** The checked value of a `files` key, which the runner reads. */
export type FileSetValue =
  { paths: string[]; extensions: readonly string[]; takesNames?: boolean } | { keyword: string };

/** What a stage gets for a `files` key. Its own `bytes` are empty. */
export interface FileSet extends InputFile {
  parts?: InputFile[];
  keyword?: string;
  /** With a keyword: where the stage may keep what it downloads. It enters no cache key. */
  downloadDir?: string;
}

export type Params = Record<string, Param>;
export type ParamValues<P extends Params> = { [Key in keyof P]: P[Key] extends Param<infer Value> ? Value : never };

interface Range {
  atLeast?: number;
  above?: number;
  atMost?: number;
  below?: number;
  /** `inf` is valid too. */
  orInfinite?: boolean;
}

function bounded(type: 'number' | 'integer', description: string, range: Range): Param<number> {
  const { atLeast, above, atMost, below, orInfinite } = range;
  const bounds = Object.entries({ '>=': atLeast, '>': above, '<=': atMost, '<': below })
    .filter(([, bound]) => bound !== undefined)
    .map(([relation, bound]) => ` ${relation} ${bound}`);
  return {
    ...(orInfinite ? { type: [type, 'string'], pattern: '^inf$' } : { type }),
    description,
    expected: `${type === 'integer' ? 'a whole number' : 'a number'}${bounds.join(' and')}${orInfinite ? ', or inf' : ''}`,
    minimum: atLeast,
    exclusiveMinimum: above,
    maximum: atMost,
    exclusiveMaximum: below,
  };
}

export function number(description: string, range: Range = {}): Param<number> {
  return bounded('number', description, range);
}

export function integer(description: string, range: Range = {}): Param<number> {
  return bounded('integer', description, range);
}

export function boolean(description: string): Param<boolean> {
  return { type: 'boolean', description, expected: 'true or false' };
}

export function choice<const Option extends string>(description: string, options: readonly Option[]): Param<Option> {
  return { type: 'string', description, enum: options, expected: `one of ${options.join(', ')}` };
}

export function text(
  description: string,
  rule: Pick<Param, 'expected' | 'examples' | 'accepts'> = { expected: 'text' },
): Param<string> {
  return { type: 'string', description, ...rule };
}

/** A path relative to the study's folder, or null for none. The file's content enters the key; its path does not. */
export function file(description: string): Param<string | null> {
  return { type: ['string', 'null'], description, expected: 'the path of a file, or null', isFile: true };
}

/** One file, several, or a folder. The stage gets a `FileSet`, and its name as the value. */
export function files(description: string, fileSet: FileSetRule): Param<string | null> {
  const expected = `the path of a file or folder, a list of paths, ${[...(fileSet.keywords ?? []), 'or null'].join(', ')}`;
  const items = text('A path.', { expected: 'a path' });
  return { type: ['string', 'array', 'null'], description, expected, items, minItems: 1, isFile: true, fileSet };
}

/** A box, or else what `files` takes. Its topic's `check` must test the box. */
export function boxOrFiles(description: string, fileSet: FileSetRule): Param<number[] | string | null> {
  return {
    ...files(description, fileSet),
    expected: `[west, south, east, north] in degrees, ${fileSet.takesNames ? 'a name, ' : ''}the path of a file or folder, a list of paths, or null`,
    items: { type: ['number', 'string'], description: 'Degrees, or a path.', expected: 'a number or a path' },
  };
}

/** West, south, east and north in degrees, or null for none. */
export function box(description: string): Param<[number, number, number, number] | null> {
  const expected = '[west, south, east, north] in degrees, or null';
  return { type: ['array', 'null'], description, expected, items: number('Degrees.'), minItems: 4, maxItems: 4 };
}

/** The values of a sweep. A single value stands for a list of one. */
export function list<Value>(item: Param<Value>, maxItems: number): Param<Value[]> {
  return {
    type: 'array',
    description: item.description,
    assumption: item.assumption,
    expected: `a list of 1 to ${maxItems} different values`,
    items: item,
    minItems: 1,
    maxItems,
    uniqueItems: true,
  };
}

export function group<P extends Params>(description: string, properties: P): Param<ParamValues<P>> {
  return {
    type: 'object',
    description,
    expected: `a mapping with the keys ${Object.keys(properties).join(', ')}`,
    properties,
    required: Object.keys(properties).filter((key) => !properties[key]!.isOptional),
    additionalProperties: false,
  };
}

export function optional<Value>(param: Param<Value>): Param<Value | undefined> {
  return { ...param, isOptional: true };
}

export function withDefault<Value>(param: Param<Value>, value: Value): Param<Value> {
  return { ...param, default: value };
}

/** Tells `diff` that the key only chooses which random numbers are drawn, as one named `seed` does. */
export function asSeed<Value>(param: Param<Value>): Param<Value> {
  return { ...param, draws: 'seed' };
}

/** Tells `diff` that the key only chooses how many draws are made, as one named `trials` does. */
export function asTrials<Value>(param: Param<Value>): Param<Value> {
  return { ...param, draws: 'trials' };
}

/** Marks a value that the source leaves unstated, with the reason for ours. */
export function assumed<Value>(param: Param<Value>, reason: string): Param<Value> {
  const meaning = param.description ?? '';
  return { ...param, description: `${meaning} Assumed: ${reason}`, assumption: { meaning, reason } };
}
