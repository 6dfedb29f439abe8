// Wraps node:child_process, and so zx, in one thread. Each program that a stage starts leads a session of its own, which
// holds all that it starts in turn, and signs in with the reaper, which ends the session when the thread or the run ends.
import childProcess, { type ChildProcess, type SpawnSyncOptions, type StdioOptions } from 'node:child_process';
import { channel } from 'node:diagnostics_channel';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchOf, signingIn } from './launcher.js';
import { IS_WINDOWS } from './processes.js';
import type { ReaperOrder } from './start-reaper.js';
import { closeInputIfUnused } from './unused-input.js';

/** Every asynchronous way to start a program ends in this method. Its `args` begin with the program's name. */
interface Spawner {
  spawn: (this: ChildProcess, options: { file: string; args?: string[]; stdio?: StdioOptions }) => unknown;
}
type SyncCall = (file: string, ...rest: unknown[]) => unknown;

const SYNC_CALLS = ['spawnSync', 'execFileSync', 'execSync'] as const;
const started = channel('spectrumlab:program');

/** The run's own standard input is in no key, and may be a terminal that nobody types at. */
function withoutRunInput(stdio: StdioOptions | undefined): StdioOptions | undefined {
  if (stdio === 'inherit') return ['ignore', 'inherit', 'inherit'];
  if (!Array.isArray(stdio)) return stdio;
  const isRunInput = stdio[0] === 'inherit' || stdio[0] === 0 || (stdio[0] as { fd?: number } | null)?.fd === 0;
  return isRunInput ? ['ignore', ...stdio.slice(1)] : stdio;
}

function supervisedSpawn(original: Spawner['spawn'], pidDir: () => string): Spawner['spawn'] {
  return function (options) {
    started.publish({ file: options.file, args: options.args?.slice(1) ?? [] });
    const dir = pidDir();
    const changes = { stdio: withoutRunInput(options.stdio), ...(!IS_WINDOWS && { detached: true }) };
    const result = original.call(this, { ...options, ...changes });
    if (this.pid === undefined) return result;
    try {
      writeFileSync(join(dir, `${this.pid}`), '');
    } catch (error) {
      this.kill('SIGKILL');
      throw error;
    }
    closeInputIfUnused(this);
    return result;
  };
}

function supervisedSync(name: (typeof SYNC_CALLS)[number], originals: Record<string, SyncCall>, pidDir: () => string) {
  return (file: string, ...rest: unknown[]): unknown => {
    const args = Array.isArray(rest[0]) ? (rest[0] as string[]) : [];
    const given = rest.find((it) => it && !Array.isArray(it)) as SpawnSyncOptions | undefined;
    const options = { ...given, stdio: withoutRunInput(given?.stdio) };
    if (name === 'execSync') options.shell ||= true;
    const call = originals[name === 'execSync' ? 'execFileSync' : name]!;
    const launch = launchOf(file, args, options);
    started.publish(launch);
    const launcher = IS_WINDOWS || typeof file !== 'string' ? undefined : signingIn(launch, options, pidDir());
    if (!launcher) return call(file, args, options);
    try {
      return call(launcher.file, launcher.args, { ...options, shell: false, detached: true });
    } catch (error) {
      // The message quotes the command, which must be the one that the stage gave.
      const [failure, quoted] = [error as Error, [launcher.file, ...launcher.args].join(' ')];
      for (const field of ['message', 'stack'] as const)
        failure[field] = failure[field]!.replace(quoted, () => [file, ...args].join(' '));
      throw failure;
    }
  };
}

/** Before the first program starts, `onFirst` must see that a reaper runs. Gives the way to stop supervising. */
export function supervisePrograms(onFirst: (order: ReaperOrder) => void): () => void {
  let dir: string | undefined;
  let isStartingReaper = false;
  const pidDir = (): string => {
    if (dir) return dir;
    dir = mkdtempSync(join(tmpdir(), 'spectrumlab-programs-'));
    isStartingReaper = true;
    // The bundles that load stages lie beside the reaper's.
    onFirst({ scriptPath: fileURLToPath(new URL('reaper.js', import.meta.url)), pidDir: dir });
    isStartingReaper = false;
    return dir;
  };

  const spawner = childProcess.ChildProcess.prototype as unknown as Spawner;
  const { spawn } = spawner;
  const supervised = supervisedSpawn(spawn, pidDir);
  spawner.spawn = function (options) {
    return (isStartingReaper ? spawn : supervised).call(this, options);
  };
  const originals = Object.fromEntries(SYNC_CALLS.map((name) => [name, childProcess[name] as SyncCall]));
  for (const name of SYNC_CALLS) Object.assign(childProcess, { [name]: supervisedSync(name, originals, pidDir) });
  syncBuiltinESMExports();
  return () => {
    spawner.spawn = spawn;
    Object.assign(childProcess, originals);
    syncBuiltinESMExports();
  };
}
