// Reads the record that a stage with `publish: 'result-files'` leaves: its files, and what feeds each of them.
import { isMapping } from '../formats/mapping.js';
import { settingsIn, type Settings } from './parameters.js';
import { isTextList, readVersioned, unreadable, type Snapshot } from './snapshot.js';

/** Within the results' folder. */
export const ORIGINS_FOLDER = '_origins';

export interface Origin {
  /** The nearest published tables upstream. */
  tables: string[];
  /** The config keys and data files that reach it other than through those tables. */
  keys: string[];
}

export interface OriginRecord extends Settings {
  /** By path within the results' folder. */
  files: Map<string, Origin>;
}

export function recordPathOf(stage: string): string {
  return `${ORIGINS_FOLDER}/${stage}.json`;
}

export function isRecordPath(path: string): boolean {
  return path.startsWith(`${ORIGINS_FOLDER}/`) && path.endsWith('.json');
}

/** Whether a table's description or a record names this stage. It reads text, so conflict markers do no harm. */
export function namesStage(text: string | undefined, stage: string): boolean {
  return [...(text ?? '').matchAll(/"stage": ?"([^"]*)"/g)].some(([, name]) => name === stage);
}

/** The files that a record lists, on either side of any conflict markers. */
export function pathsListedIn(text: string): string[] {
  const quoted = [...text.matchAll(/^ {4}("(?:[^"\\\p{Cc}]|\\["bfnrt]|\\u[\da-f]{4})*"): \{"tables":/gmu)];
  return quoted.map(([, path]) => JSON.parse(path!) as string);
}

function isOrigin(value: unknown): value is Origin {
  return isMapping(value) && isTextList(value.tables) && isTextList(value.keys);
}

export function readRecord(snapshot: Snapshot, path: string): OriginRecord {
  const content = readVersioned(snapshot, path);
  if (!isMapping(content.files) || !Object.values(content.files).every(isOrigin))
    throw unreadable(snapshot, path, 'it does not list files');
  return { ...settingsIn(content), files: new Map(Object.entries(content.files as Record<string, Origin>)) };
}

/** By their paths. */
export function recordsIn(snapshot: Snapshot): Map<string, OriginRecord> {
  return new Map([...snapshot.files.keys()].filter(isRecordPath).map((path) => [path, readRecord(snapshot, path)]));
}
