// The published results as they stand in a folder.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors/errors.js';
import { decodeText } from '../formats/text.js';
import { isMapping } from '../formats/mapping.js';

export const RESULTS_FOLDER = 'artifacts/results';

export interface Snapshot {
  /** Where it comes from, for messages: a revision, or the working tree. */
  label: string;
  /** Text by path within the results' folder. */
  files: Map<string, string>;
}

/** Hidden files, such as `.gitkeep` or `.DS_Store`, are not results. */
export function isHidden(path: string): boolean {
  return /(^|\/)\./.test(path);
}

/** Git may have changed the line ends on checkout. */
export function textOf(bytes: Uint8Array): string {
  return decodeText(bytes).replaceAll('\r\n', '\n');
}

export function readFolder(dir: string, label: string): Snapshot {
  const files = new Map<string, string>();
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(join(dir, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (isHidden(path)) continue;
      if (entry.isDirectory()) visit(`${path}/`);
      else if (entry.isFile()) files.set(path, textOf(readFileSync(join(dir, path))));
    }
  };
  if (existsSync(dir)) visit('');
  return { label, files };
}

export function unreadable({ label }: Snapshot, path: string, fault: string): InputError {
  return new InputError(`${RESULTS_FOLDER}/${path} (${label}): ${fault}. \`spectrumlab run\` writes it anew.`);
}

export function readText(snapshot: Snapshot, path: string): string {
  const text = snapshot.files.get(path)!;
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
