// A synchronous call gives its program's pid only once that has ended. So the program starts as a shell, which signs
// in under its own pid and then becomes the program.
import type { SpawnSyncOptions } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const SHELL = '/bin/sh';
const SIGN_IN = '{ : > "$0/$$"; } 2> /dev/null && exec "$@"';

export interface Launch {
  file: string;
  args: string[];
}

function canStart(file: string, { cwd = '.', env = process.env }: SpawnSyncOptions): boolean {
  const folders = file.includes('/') ? [''] : (env.PATH ?? '/usr/bin:/bin').split(delimiter);
  return folders.some((folder) => {
    try {
      const path = resolve(typeof cwd === 'string' ? cwd : fileURLToPath(cwd), folder, file);
      accessSync(path, constants.X_OK);
      return statSync(path).isFile();
    } catch {
      return false;
    }
  });
}

/** What a call really starts, given its `shell` option. */
export function launchOf(file: string, args: readonly string[], { shell }: SpawnSyncOptions): Launch {
  if (!shell) return { file, args: [...args] };
  return { file: shell === true ? SHELL : shell, args: ['-c', [file, ...args].join(' ')] };
}

/** Undefined if the program cannot start, so that Node gives its usual error, or if a shell cannot start it as asked. */
export function signingIn({ file, args }: Launch, options: SpawnSyncOptions, pidDir: string): Launch | undefined {
  if (options.argv0 !== undefined || !canStart(file, options)) return undefined;
  // Some shells drop a variable whose name is not a word, such as a function that bash exports.
  const dropped = Object.entries(options.env ?? process.env)
    .filter(([name, value]) => value !== undefined && !/^[a-z_]\w*$/i.test(name))
    .map((entry) => entry.join('='));
  const restoring = dropped.length > 0 ? ['/usr/bin/env', ...dropped] : [];
  return { file: SHELL, args: ['-c', SIGN_IN, pidDir, ...restoring, file, ...args] };
}
