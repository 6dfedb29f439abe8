import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import type { ByteStore, Draft, Stored } from '../define/stored.js';
import { hashBytes } from '../formats/canonical.js';
import { hashFile, placeAtomically, readIfPresent, writeAtomically } from './files.js';

/** An object was removed or altered after it was checked. The run looks the stage up again and recomputes it. */
export class CacheChanged extends Error {
  override name = 'CacheChanged';
  override message = 'the cache keeps changing during the run; run again';
}

function writeDraft(path: string, fill: (draft: Draft) => void): void {
  const file = openSync(path, 'w');
  let end = 0;
  const overwrite = (position: number, bytes: Uint8Array): void => {
    for (let done = 0; done < bytes.length;) done += writeSync(file, bytes, done, bytes.length - done, position + done);
  };
  const append = (bytes: Uint8Array): number => {
    overwrite(end, bytes);
    return (end += bytes.length) - bytes.length;
  };
  try {
    fill({ append, overwrite });
  } finally {
    closeSync(file);
  }
}

/** A stage's own way to the objects of the cache in `dir`, so that large data need not pass through the main thread. */
export function byteStoreAt(dir: string, written = new Set<string>()): ByteStore {
  const pathOf = (hash: string): string => `${dir}/objects/${hash}`;
  return {
    read({ sha256 }: Stored) {
      const bytes = readIfPresent(pathOf(sha256));
      if (bytes && hashBytes(bytes) === sha256) return bytes;
      // Its stamp may not show the damage, and then no look-up would.
      if (bytes) rmSync(pathOf(sha256), { force: true });
      throw new CacheChanged();
    },
    write(content) {
      let sha256 = '';
      if (typeof content === 'function') {
        placeAtomically(`${dir}/tmp`, (draft) => {
          writeDraft(draft, content);
          return pathOf((sha256 = hashFile(draft)!));
        });
      } else {
        sha256 = hashBytes(content);
        if (hashFile(pathOf(sha256)) !== sha256) writeAtomically(pathOf(sha256), content, `${dir}/tmp`);
      }
      written.add(sha256);
      return { sha256 };
    },
  };
}
