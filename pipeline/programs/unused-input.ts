// zx and node:child_process leave a program's standard input open, so one that reads it would wait for ever. Closing it
// at once would break a stage that writes to it later. It is therefore closed when both sides are seen to be waiting.
import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { processesUnder } from './processes.js';

const [FIRST_LOOK_MS, LAST_LOOK_MS] = [500, 16_000];
const PROGRAM_RESOURCES = ['ProcessWrap', 'PipeWrap', 'TTYWrap'];

interface Program {
  child: ChildProcess;
  /** The streams that are piped to its standard input. */
  sources: Readable[];
}

const programs = new Set<Program>();
let nextLook: NodeJS.Timeout | undefined;

/** zx always pipes a relay stream of its own to a program. That carries something only if it is piped to in turn. */
function isFed({ sources }: Program): boolean {
  return sources.some(
    (source) => !source.constructor.name.endsWith('VoidStream') || source.listenerCount('unpipe') > 0,
  );
}

/** The same text twice means that nothing has happened in between. Undefined while anything is at work. */
function stateOfRest(): string | undefined {
  if (!process.getActiveResourcesInfo().every((kind) => PROGRAM_RESOURCES.includes(kind))) return undefined;
  const processes = processesUnder(new Set([...programs].map(({ child }) => child.pid!)));
  const bytesRead = [...programs].map(({ child }) => (child.stdout as Socket | null)?.bytesRead);
  return processes.every(({ isAsleep }) => isAsleep) ? JSON.stringify([processes, bytesRead]) : undefined;
}

function lookLater(delayMs: number, earlierState?: string): void {
  clearTimeout(nextLook);
  // Only the newest: the stage may be waiting for that one before it writes to an older one.
  const input = [...programs].findLast((program) => !isFed(program))?.child.stdin as Socket | null | undefined;
  if (!input?.writable || input.bytesWritten > 0) return;
  nextLook = setTimeout(() => {
    const state = stateOfRest();
    const isUnused = input.bytesWritten === 0 && ![...programs].some((it) => it.child.stdin === input && isFed(it));
    if (isUnused && state !== undefined && state === earlierState) input.end();
    else lookLater(Math.min(2 * delayMs, LAST_LOOK_MS), state);
  }, delayMs).unref();
}

export function closeInputIfUnused(child: ChildProcess): void {
  const program: Program = { child, sources: [] };
  child.stdin?.on('pipe', (source: Readable) => program.sources.push(source));
  child.once('exit', () => {
    programs.delete(program);
    lookLater(FIRST_LOOK_MS);
  });
  programs.add(program);
  lookLater(FIRST_LOOK_MS);
}
