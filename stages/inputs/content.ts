// A file's bytes by position, whether they are in memory or were left on disk.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { stampOf } from '../../pipeline/files/stamps.js';
import { InputError, type InputFile } from '../../pipeline/index.js';

export interface Content {
  size: number;
  /** Returns how many bytes there were. */
  readInto(target: Uint8Array, position: number): number;
}

export function contentOf({ name, bytes, onDisk }: InputFile): Content {
  if (!onDisk) {
    const readInto = (target: Uint8Array, position: number): number => {
      const part = bytes.subarray(position, position + target.length);
      target.set(part);
      return part.length;
    };
    return { size: bytes.length, readInto };
  }
  const readInto = (target: Uint8Array, position: number): number => {
    const file = openSync(onDisk.path, 'r');
    try {
      const count = readSync(file, target, 0, target.length, position);
      // The cache key holds the hash of the file as it was.
      if (stampOf(onDisk.path, fstatSync(file)) === onDisk.stamp) return count;
      throw new InputError(`${name} changed during the run. Run again.`);
    } finally {
      closeSync(file);
    }
  };
  return { size: onDisk.size, readInto };
}

/** The side file whose name ends so, in any case. */
export function sideOf({ sides = [] }: InputFile, ending: string): InputFile | undefined {
  return sides.find(({ name }) => name.toLowerCase().endsWith(ending));
}

/** The file and its side files, under names that hold nothing of the user's: `file.shp`, `file.prj`, ... */
export function namedForGdal(file: InputFile, ending: string, sideEndings: string[] = []): Record<string, Content> {
  const sides = sideEndings.flatMap((end) => [sideOf(file, end) ?? []].flat().map((side) => [end, side] as const));
  return Object.fromEntries([[ending, file] as const, ...sides].map(([end, part]) => [`file${end}`, contentOf(part)]));
}

/** A file's first bytes, a character for each. */
export function headOf(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}
