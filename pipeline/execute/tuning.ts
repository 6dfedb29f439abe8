import { setFlagsFromString } from 'node:v8';

/** Four times Node's room for new objects, taken only as needed. Fewer then outlive it, which saves a tenth of a run. */
export const THREAD_LIMITS = { maxYoungGenerationSizeMb: 192 };

const START_UP_MS = 400;
const IS_NODE_20 = process.versions.node.startsWith('20.');

let timer: NodeJS.Timeout | undefined;

/**
 * Every thread compiles each stage's code for itself, on the cores that do the work. Waiting six times as long before
 * optimising a function saves a tenth of a run. Later versions of V8 have no such flag.
 *
 * Called as each thread starts. The flag is set once they are up, as any change makes Node compile its own modules anew.
 */
export function optimiseLater(): void {
  if (!IS_NODE_20) return;
  clearTimeout(timer);
  timer = setTimeout(() => setFlagsFromString('--interrupt-budget=400000'), START_UP_MS).unref();
}

/**
 * For the whole process, once a second thread competes with the compiler. The samplers are then inlined into fewer
 * of their callers, which halves the compiler's work and leaves a simulation as fast. Measured on Node 20 only.
 */
export function inlineLess(): void {
  if (IS_NODE_20) setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}
