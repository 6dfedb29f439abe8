import { setFlagsFromString } from 'node:v8';

/** Four times Node's room for new objects, taken only as needed. Fewer then outlive it, which saves a tenth of a run. */
export const THREAD_LIMITS = { maxYoungGenerationSizeMb: 192 };

const START_UP_MS = 400;

let timer: NodeJS.Timeout | undefined;

/**
 * Every thread compiles each stage's code for itself, on the cores that do the work. Waiting six times as long before
 * optimising a function saves a tenth of a run. Later versions of V8 have no such flag.
 *
 * Called as each thread starts. The flag is set once they are up, as any change makes Node compile its own modules anew.
 */
export function optimiseLater(): void {
  if (!process.versions.node.startsWith('20.')) return;
  clearTimeout(timer);
  timer = setTimeout(() => setFlagsFromString('--interrupt-budget=400000'), START_UP_MS).unref();
}
