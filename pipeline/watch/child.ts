import { fork } from 'node:child_process';
import { once } from 'node:events';
import { WATCHED_VARIABLE } from './lifeline.js';

const MAX_LOG_LENGTH = 100_000;
/** A run's standard error stays open until its programs have gone. A daemon that one of them left may hold it for ever. */
const LINGER_MS = 3000;

export interface ChildRun {
  /** Resolves when the run ends, with its error messages as the terminal shows them. */
  errors: Promise<string[]>;
  /** Finished shards and stages stay cached. */
  stop(): Promise<void>;
}

function errorsIn(log: string): string[] {
  const lines = log.trimEnd().split('\n');
  const errors = lines.filter((line) => /^(failed {2}|check failed in )/.test(line));
  const firstFatal = lines.findIndex((line) => line.startsWith('error: '));
  return errors.length > 0 ? errors : lines.slice(firstFatal < 0 ? -20 : firstFatal);
}

/** Each run is a process of its own: it loads the code as it stands, and no fault of a stage can end the watch. */
export function startRun(bin: string, args: readonly string[], onNamedFiles: (paths: string[]) => void): ChildRun {
  const child = fork(bin, args, {
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    env: { ...process.env, [WATCHED_VARIABLE]: '1' },
  });
  child.once('exit', () => setTimeout(() => child.stderr!.destroy(), LINGER_MS).unref());
  let log = '';
  child.stderr!.setEncoding('utf8').on('data', (text: string) => {
    process.stderr.write(text);
    log = (log + text).slice(-MAX_LOG_LENGTH);
  });
  child.on('message', ({ namedFiles }: { namedFiles: string[] }) => onNamedFiles(namedFiles));
  const errors = once(child, 'close').then(([code, signal]) => {
    if (code === 0) return [];
    return signal ? [`The run was ended by ${signal}.`] : errorsIn(log);
  });
  return {
    errors,
    async stop() {
      child.kill('SIGKILL');
      await errors;
    },
  };
}
