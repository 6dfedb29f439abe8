// A file named on the command line, or `-` for standard input.
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { describeError, InputError, isInputError } from '../pipeline/errors/errors.js';
import type { Flags } from './flags.js';

export interface SizeLimit {
  maxBytes: number;
  refusal: (label: string) => InputError;
}

export function nameOfArgument(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function pathOfArgument(path: string, flags: Flags): string {
  return resolve(flags.C ?? '.', path);
}

async function readStream(stream: AsyncIterable<Buffer>, label: string, limit: SizeLimit): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream) {
    if ((length += chunk.length) > limit.maxBytes) throw limit.refusal(label);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Refuses a file over the limit without reading it, and a pipe as soon as it exceeds the limit. */
export async function readArgument(path: string, flags: Flags, label: string, limit: SizeLimit): Promise<Uint8Array> {
  try {
    if (path === '-') return await readStream(process.stdin, label, limit);
    const fullPath = pathOfArgument(path, flags);
    const stats = statSync(fullPath);
    if (stats.size > limit.maxBytes && stats.isFile()) throw limit.refusal(label);
    return stats.isFile() ? readFileSync(fullPath) : await readStream(createReadStream(fullPath), label, limit);
  } catch (error) {
    throw isInputError(error) ? error : new InputError(`${label}: ${describeError(error).replace(/^.*: /, '')}.`);
  }
}
