// Published files other than tables. Figures are among them.
import { readJson, readText, readVersioned, unreadable, type Snapshot } from './snapshot.js';
import { areNeighbours } from './rounding.js';
import { isMapping } from '../formats/mapping.js';

export interface PublishedFigure {
  number: string;
  title: string;

  spec: Record<string, unknown>;
}

/** Gives undefined for a file that is absent or is not a figure. */
export function readFigure(snapshot: Snapshot, path: string): PublishedFigure | undefined {
  if (!/^figures\/[^/]+\.json$/.test(path) || !snapshot.files.has(path)) return undefined;
  const { number, title, spec } = readVersioned(snapshot, path);
  if (typeof number !== 'string' || typeof title !== 'string' || !isMapping(spec)) {
    throw unreadable(snapshot, path, 'it does not describe a figure');
  }
  return { number, title, spec };
}

export interface Discrepancy {
  /** A path into JSON, or a line of text. */
  place: string;
  before: unknown;
  after: unknown;
  isRounding: boolean;
}

function* inJson(place: string, before: unknown, after: unknown): Generator<Discrepancy> {
  if (Array.isArray(before) && Array.isArray(after)) {
    if (before.length !== after.length) yield* inJson(`${place}.length`, String(before.length), String(after.length));
    else for (let i = 0; i < after.length; i++) yield* inJson(`${place}[${i}]`, before[i], after[i]);
  } else if (isMapping(before) && isMapping(after)) {
    for (const key of Object.keys({ ...before, ...after })) {
      yield* inJson(place ? `${place}.${key}` : key, before[key], after[key]);
    }
  } else if (before !== after) {
    const isRounding =
      typeof before === 'number' && typeof after === 'number' && areNeighbours(before, after, { type: 'number' });
    yield { place, before, after, isRounding };
  }
}

/** Where a file that both snapshots have differs: JSON value by value, and other text line by line. */
export function discrepanciesIn(path: string, before: Snapshot, after: Snapshot): Discrepancy[] {
  if (path.endsWith('.json')) return [...inJson('', readJson(before, path), readJson(after, path))];
  const [old, fresh] = [readText(before, path).split('\n'), readText(after, path).split('\n')];
  return Array.from({ length: Math.max(old.length, fresh.length) }, (_, line) => line)
    .filter((line) => old[line] !== fresh[line])
    .map((line) => ({ place: `line ${line + 1}`, before: old[line], after: fresh[line], isRounding: false }));
}
