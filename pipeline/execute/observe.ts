// Sees which files, environment variables and programs a stage's code uses, by wrapping Node's functions in its thread.
import { createRequire, isBuiltin, syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { wordsOf } from '../define/command.js';

/** Paths are full. */
export class Accesses {
  readonly read = new Set<string>();
  /** Files and folders whose presence, size or list of names was asked for. */
  readonly probed = new Set<string>();
  /** What the stage made itself, and so is no input. */
  readonly made = new Set<string>();
  readonly variables = new Set<string>();
  hasListedVariables = false;
  readonly commands = new Map<string, { words: string[]; cwd: string }>();
}

const READERS = ['readFile', 'createReadStream', 'openAsBlob', 'copyFile', 'cp'];
const PROBES = ['exists', 'access', 'stat', 'lstat', 'readdir', 'opendir'];
/** zx looks for programs and copies the environment for them. Node itself reads both for its own ends. */
const PLUMBING = /\(node:|at node:|[/\\]node_modules[/\\]zx[/\\]/;
/** These set how things are printed, or where programs and temporary files are. */
const HARMLESS_VARIABLE = /^(NODE_|DEBUG|(NO|FORCE)_COLOR$|(COLOR)?TERM|CI$|PATH(EXT)?$|TMP(DIR)?$|TEMP$)/i;

type Functions = Record<string, (...args: unknown[]) => unknown>;

let current: Accesses | undefined;
let isInstalled = false;

function isCalledByPlumbing(trap: (...args: never[]) => unknown): boolean {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, trap);
  const frames = String(trace.stack).split('\n');
  return PLUMBING.test(frames.find((frame) => /:\d+:\d+\)?$/.test(frame)) ?? '');
}

function note(kind: 'read' | 'probed' | 'made', path: unknown): void {
  const text = path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
  if (typeof text !== 'string' && !Buffer.isBuffer(text)) return;
  const fullPath = resolve(text.toString());
  // A file that was read before it was written is still an input.
  if (kind !== 'made' || !current?.read.has(fullPath)) current?.[kind].add(fullPath);
}

function wrap(module: Functions, names: readonly string[], see: (args: unknown[]) => void, isAnyCaller = true): void {
  const apply = (original: Functions[string], self: unknown, args: unknown[]): unknown => {
    if (current && (isAnyCaller || !isCalledByPlumbing(apply))) see(args);
    // What the function does in turn, such as supervising a program, is not the stage's doing.
    const paused = current;
    current = undefined;
    try {
      return original.apply(self, args);
    } finally {
      current = paused;
    }
  };
  for (const name of names.flatMap((name) => [name, `${name}Sync`]).filter((name) => name in module)) {
    module[name] = new Proxy(module[name]!, { apply });
  }
}

function watchFiles(fs: Functions): void {
  wrap(fs, READERS, ([path]) => note('read', path));
  wrap(fs, PROBES, ([path]) => note('probed', path), false);
  wrap(fs, ['open'], ([path, flags]) => note(typeof flags === 'string' && flags.includes('w') ? 'made' : 'read', path));
  wrap(fs, ['writeFile', 'createWriteStream'], ([path]) => note('made', path));
  wrap(fs, ['copyFile', 'cp', 'rename'], ([, target]) => note('made', target));
  // Node adds six random characters to the name.
  wrap(fs, ['mkdtemp'], ([prefix]) => note('made', `${String(prefix)}*`));
}

function watchPrograms(childProcess: Functions): void {
  const see = (isShellLine: boolean, [command, ...rest]: unknown[]): void => {
    const args = (rest.find(Array.isArray) ?? []).map(String);
    const options = rest.find((item) => item && typeof item === 'object' && !Array.isArray(item));
    const { shell, cwd } = (options ?? {}) as { shell?: unknown; cwd?: unknown };
    // zx starts each line with options for the shell, and quotes with $'...'.
    const line = String(command)
      .replace(/^set -\w+ pipefail;/, '')
      .replaceAll("$'", "'");
    const words = [...(isShellLine || shell ? wordsOf(line) : [line]), ...args];
    current!.commands.set(words.join(' '), { words, cwd: resolve(typeof cwd === 'string' ? cwd : '.') });
  };
  wrap(childProcess, ['exec'], (args) => see(true, args));
  wrap(childProcess, ['spawn', 'execFile'], (args) => see(false, args));
  wrap(childProcess, ['fork'], ([path]) => see(false, ['node', [path]]));
}

/** Node reads a module once in a thread, so only the first stage to require it would be seen to. */
function watchRequire({ prototype, _resolveFilename: resolveModule }: Functions): void {
  const module = prototype as unknown as Functions;
  module.require = new Proxy(module.require!, {
    apply(original, parent, [name]: [string]): unknown {
      const exports: unknown = original.call(parent, name);
      if (current && !isBuiltin(name)) note('read', resolveModule!(name, parent));
      return exports;
    },
  });
}

function watchVariables(): void {
  // A copy such as `{ ...process.env }` lists the names and then reads each, which says nothing of their use.
  let beingCopied = new Set<string | symbol>();
  const see = (name: string | symbol, trap: (...args: never[]) => unknown): void => {
    if (!current || typeof name !== 'string' || beingCopied.delete(name) || HARMLESS_VARIABLE.test(name)) return;
    if (!current.variables.has(name) && !(name in Object.prototype) && !isCalledByPlumbing(trap))
      current.variables.add(name);
  };
  const get = (env: NodeJS.ProcessEnv, name: string): unknown => (see(name, get), env[name]);
  const has = (env: NodeJS.ProcessEnv, name: string): boolean => (see(name, has), name in env);
  const ownKeys = (env: NodeJS.ProcessEnv): string[] => {
    if (current && !isCalledByPlumbing(ownKeys)) {
      current.hasListedVariables = true;
      beingCopied = new Set(Object.keys(env));
      queueMicrotask(() => beingCopied.clear());
    }
    return Object.keys(env);
  };
  process.env = new Proxy(process.env, { get, has, ownKeys, set: (env, name, value) => Reflect.set(env, name, value) });
}

/** Adds to `accesses` all that this thread uses while it does the work. */
export async function observing<Result>(accesses: Accesses, work: () => Promise<Result>): Promise<Result> {
  if (!isInstalled) {
    const load = createRequire(import.meta.url) as (name: string) => Functions;
    watchFiles(load('node:fs'));
    watchFiles(load('node:fs/promises'));
    watchPrograms(load('node:child_process'));
    watchRequire(load('node:module'));
    watchVariables();
    syncBuiltinESMExports();
    isInstalled = true;
  }
  current = accesses;
  try {
    return await work();
  } finally {
    current = undefined;
  }
}
