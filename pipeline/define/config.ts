import type { Params, ParamValues } from './param.js';

/** A value that is in range by itself but not together with the others. */
export interface Problem {
  /** Dotted, as in `--set`. */
  key: string;
  /** Follows the key in a sentence: "must be ...". */
  message: string;
  /** The other keys in the conflict. */
  with?: string[];
}

export interface Config<P extends Params = Params> {
  /** The file is `configs/<topic>.yaml`. */
  topic: string;
  params: P;
  /** Called once every value is valid by itself. */
  check?(values: ParamValues<P>): Problem[];
}

export type ValuesOf<C> = C extends Config<infer P> ? ParamValues<P> : never;

/** The default export of a `*.config.ts` file. */
export function defineConfig<P extends Params>(config: Config<P>): Config<P> {
  return config;
}
