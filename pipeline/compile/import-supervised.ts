// The top level of a stage's file also runs on the main thread, when its definition is read.
import { pathToFileURL } from 'node:url';
import type { BuildOptions } from 'esbuild';
import { describeError } from '../errors/errors.js';
import { unlessStalled } from '../execute/stall.js';
import { startReaper, type EndPrograms } from '../programs/start-reaper.js';
import { supervisePrograms } from '../programs/supervise.js';
import { emit, type Compilation } from './bundle.js';

const REMINDER_MS = 15_000;

/** Throws `Stalled` if the module can never load. The programs that it starts end once it has loaded. */
export async function importSupervised(path: string): Promise<unknown> {
  let endPrograms: EndPrograms | undefined;
  const stopSupervising = supervisePrograms((order) => (endPrograms = startReaper(order)));
  const reminder = setInterval(
    () => console.error('waiting for an `await` at the top level of a stage or config, or of a file that it imports'),
    REMINDER_MS,
  ).unref();
  try {
    return await unlessStalled(import(pathToFileURL(path).href));
  } finally {
    clearInterval(reminder);
    stopSupervising();
    await endPrograms?.();
  }
}

export async function describeStall(compilation: Compilation, options: BuildOptions): Promise<string> {
  // CommonJS has no top-level await, so the compiler then lists each one as an error.
  const errors = await emit(compilation, { ...options, format: 'cjs' }).then(() => '', describeError);
  const places = errors.match(/^.*(?=:\d+: Top-level await)/gm) ?? ['an imported package'];
  return `${places.join(' or ')}: a top-level \`await\` can never finish, as nothing is left to settle its promise.`;
}
