import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { StageDefinition } from '../define/stage.js';

const SOLE_EXPORT = /export\{([\w$]+) as default\};\n$/;

const loaded = new Map<string, Promise<StageDefinition>>();
let forgotten = 0;

/** A bundle that imports nothing runs as a function's body, at a fifth of the cost of a module. */
async function evaluate(bundlePath: string): Promise<StageDefinition> {
  const source = readFileSync(bundlePath, 'utf8');
  const exported = SOLE_EXPORT.exec(source);
  const url = pathToFileURL(bundlePath).href + (forgotten > 0 ? `?${forgotten}` : '');
  if (!exported || /\bimport\b|^#!/.test(source)) return ((await import(url)) as { default: StageDefinition }).default;
  // The wrapper gets its own line, so that positions in a stack trace still match the source map.
  const body = `'use strict';return(async()=>{\n${source.slice(0, exported.index)}\nreturn ${exported[1]}})()`;
  return (compileFunction(body, [], { filename: bundlePath, lineOffset: -1 }) as () => Promise<StageDefinition>)();
}

/** Loads a stage's bundle, once in each thread. */
export function loadStage(bundlePath: string): Promise<StageDefinition> {
  if (!loaded.has(bundlePath)) loaded.set(bundlePath, evaluate(bundlePath));
  return loaded.get(bundlePath)!;
}

/** The next load starts from the top of the file again, so it sees nothing that a run left in the module's variables. */
export function forgetStage(bundlePath: string): void {
  loaded.delete(bundlePath);
  forgotten++;
}
