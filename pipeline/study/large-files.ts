// A national GeoTIFF runs to gigabytes, of which a study needs a window. So it is hashed, but not read into memory.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { hashIfPresent, knownHashOf, writeAtomically } from '../cache/files.js';
import type { InputFile } from '../define/param.js';
import { readJson, stampOf, statOf } from '../files/stamps.js';
import { hashValue } from '../formats/exact.js';

const LEAST_BYTES = 16e6;
const HEAD_BYTES = 4096;
const HASH_FOLDER = 'artifacts/cache/hashes';

function headOf(path: string): Buffer {
  const [file, head] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)];
  try {
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

export function staysOnDisk(path: string): boolean {
  const stats = statOf(path);
  return Boolean(
    stats?.isFile() && stats.size > LEAST_BYTES && /^(II[*+]\0|MM\0[*+])/.test(headOf(path).toString('latin1')),
  );
}

export function leftOnDisk(path: string): InputFile {
  const stats = statSync(path);
  return { name: basename(path), bytes: headOf(path), onDisk: { path, size: stats.size, stamp: stampOf(path, stats) } };
}

/** Hashing takes seconds, so the hash is kept from run to run for as long as the file is untouched. */
export function hashOfLarge(path: string, studyDir: string): string {
  const [folder, stamp] = [join(studyDir, HASH_FOLDER), stampOf(path)];
  const record = join(folder, `${hashValue(path)}.json`);
  const kept = readJson(record) as { stamp?: string; hash?: string } | undefined;
  if (kept?.stamp === stamp && typeof kept.hash === 'string') return kept.hash;
  const hash = hashIfPresent(path)!;
  try {
    if (knownHashOf(path, stampOf(path))) writeAtomically(record, JSON.stringify({ stamp, hash }), folder);
  } catch {
    // A study that cannot be written to hashes the file each time.
  }
  return hash;
}
