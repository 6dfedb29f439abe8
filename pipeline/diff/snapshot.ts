// The published results as they stand in a folder.
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors/errors.js';
import { hashBytes } from '../formats/canonical.js';
import { decodeText } from '../formats/text.js';
import { isMapping } from '../formats/mapping.js';

export const RESULTS_FOLDER = 'artifacts/results';

export interface Snapshot {
  /** Where it comes from, for messages: a revision, or the working tree. */
  label: string;
  /** What `contentOf` gives, by path within the results' folder. */
  files: Map<string, string>;
  /** The links that were passed over. Git holds a link, and not what it leads to. */
  links?: string[];
}

/** Hidden files, such as `.gitkeep` or `.DS_Store`, are not results. */
export function isHidden(path: string): boolean {
  return /(^|\/)\./.test(path);
}

const BINARY = '\0';

/** Text without the line ends that git may have given it on checkout. A binary file stands as its size and hash. */
export function contentOf(bytes: Uint8Array): string {
  const text = isUtf8(bytes) ? decodeText(bytes, 'utf-8') : BINARY;
  // eslint-disable-next-line no-control-regex
  if (!/^%PDF|[\0-\x08\x0e-\x1a]/.test(text)) return text.replaceAll('\r\n', '\n');
  return `${BINARY}${bytes.length} bytes with SHA-256 ${hashBytes(bytes)}`;
}

export function isBinary(content: string): boolean {
  return content.startsWith(BINARY);
}

export function readFolder(dir: string, label: string): Snapshot {
  const files = new Map<string, string>();
  const links: string[] = [];
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(join(dir, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (isHidden(path)) continue;
      if (entry.isDirectory()) visit(`${path}/`);
      else if (entry.isFile()) files.set(path, contentOf(readFileSync(join(dir, path))));
      else if (entry.isSymbolicLink()) links.push(path);
    }
  };
  if (existsSync(dir)) visit('');
  return { label, files, links };
}

export function unreadable({ label }: Snapshot, path: string, fault: string): InputError {
  return new InputError(`${RESULTS_FOLDER}/${path} (${label}): ${fault}. \`spectrumlab run\` writes it anew.`);
}

export function readText(snapshot: Snapshot, path: string): string {
  const text = snapshot.files.get(path)!;
  if (isBinary(text)) throw unreadable(snapshot, path, 'it is not text in UTF-8');
  if (/^<{7} /m.test(text) && /^>{7} /m.test(text)) throw unreadable(snapshot, path, "it holds git's conflict markers");
  return text;
}

export function readJson(snapshot: Snapshot, path: string): unknown {
  const text = readText(snapshot, path);
  try {
    return JSON.parse(text);
  } catch {
    throw unreadable(snapshot, path, 'it is not valid JSON');
  }
}

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** Reads one of our JSON files, and refuses any format version but 1. */
export function readVersioned(snapshot: Snapshot, path: string): Record<string, unknown> {
  const content = readJson(snapshot, path);
  if (!isMapping(content) || typeof content.version !== 'number') throw unreadable(snapshot, path, 'it has no version');
  if (content.version === 1) return content;
  throw new InputError(
    `${RESULTS_FOLDER}/${path} (${snapshot.label}) is in format version ${content.version}. Update spectrumlab to read it.`,
  );
}
