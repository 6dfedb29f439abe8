// Zip archives, unpacked in memory.
import { gzipSync } from 'node:zlib';
import { InputError, type InputFile } from '../../pipeline/index.js';
import { sideNamesOf } from '../../pipeline/files/side-files.js';
import { headOf } from './content.js';
import { loadOnDemand } from './on-demand.js';

export const MAX_UNZIPPED_MB = 500;

export function isZip(bytes: Uint8Array): boolean {
  return headOf(bytes, 4) === 'PK\x03\x04';
}

function unzip(bytes: Uint8Array, isWanted: (name: string, size: number) => boolean): Record<string, Uint8Array> {
  const { unzipSync } = loadOnDemand('fflate', () => import('fflate'));
  // macOS adds a hidden twin of each file.
  return unzipSync(bytes, {
    filter: ({ name, originalSize }) => !/(^|\/)\._/.test(name) && isWanted(name, originalSize),
  });
}

/** Sizes by name, from the index alone. Undefined if that is damaged. */
export function zipIndexOf(bytes: Uint8Array): Map<string, number> | undefined {
  const sizes = new Map<string, number>();
  try {
    unzip(bytes, (name, size) => !sizes.set(name, size));
    return sizes;
  } catch {
    return undefined;
  }
}

export function zipHolds(bytes: Uint8Array, pattern: RegExp): boolean {
  return isZip(bytes) && [...(zipIndexOf(bytes)?.keys() ?? [])].some((name) => pattern.test(name));
}

/** fflate checks no CRC. A gzip's trailer has the same one, and the archive must hold it. */
function isIntact(member: Uint8Array, archive: Uint8Array): boolean {
  const crc = gzipSync(member, { level: 0 }).subarray(-8, -4);
  return Buffer.from(archive.buffer, archive.byteOffset, archive.length).lastIndexOf(crc) >= 0;
}

/** The members whose names match, each with its side files, named as `archive.zip/member`. */
export function unzipped({ name, bytes }: InputFile, pattern: RegExp): InputFile[] {
  const refusal = new InputError(`${name} is a zip that is damaged, cut short or has a password. Fetch it again.`);
  const sizes = zipIndexOf(bytes);
  if (!sizes) throw refusal;
  const paths = [...sizes.keys()].sort();
  const byLowerCase = new Map(paths.map((path) => [path.toLowerCase(), path]));
  const groups = paths
    .filter((path) => pattern.test(path))
    .map((path) => [path, ...sideNamesOf(path).flatMap((side) => byLowerCase.get(side.toLowerCase()) ?? [])]);
  const wanted = new Set(groups.flat());
  if ([...wanted].reduce((sum, path) => sum + sizes.get(path)!, 0) > MAX_UNZIPPED_MB * 1e6) {
    throw new InputError(`${name} unzips to over ${MAX_UNZIPPED_MB} MB, the limit. Unzip it, or clip it to your area.`);
  }
  let members: Record<string, Uint8Array>;
  try {
    members = unzip(bytes, (path) => wanted.has(path));
  } catch {
    throw refusal;
  }
  if (!Object.values(members).every((member) => isIntact(member, bytes))) throw refusal;
  const fileAt = (path: string): InputFile => ({ name: `${name}/${path}`, bytes: members[path]! });
  return groups.map(([path, ...sides]) => ({ ...fileAt(path!), sides: sides.map(fileAt) }));
}
