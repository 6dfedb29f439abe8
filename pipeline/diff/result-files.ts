// Published files other than tables. Figures are among them.
import { isBinary, isTextList, readJson, readText, readVersioned, unreadable, type Snapshot } from './snapshot.js';
import { areEqualUnrounded, areNeighbours, isRounded } from './rounding.js';
import { isMapping } from '../formats/mapping.js';

export interface PublishedFigure {
  number: string;
  title: string;
  spec: Record<string, unknown>;
}

const FIGURE_PATH = /^figures\/figure-[^/]+\.json$/;

/** A spec may list its data row by row, or curve by curve with a `flatten` transform. Both are read as rows. */
function withRows(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withRows);
  if (!isMapping(value)) return value;
  const view = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withRows(item)]));
  const [first, ...later] = Array.isArray(view.transform) ? (view.transform as unknown[]) : [];
  if (!isMapping(first) || !isTextList(first.flatten) || first.as || !isMapping(view.data)) return view;
  const [names, curves] = [first.flatten, view.data.values as Record<string, unknown[]>[]];
  if (!Array.isArray(curves) || !curves.every((curve) => names.every((name) => Array.isArray(curve?.[name]))))
    return view;
  const values = curves.flatMap((curve) =>
    Array.from({ length: Math.max(...names.map((name) => curve[name]!.length)) }, (_, index) => ({
      ...curve,
      ...Object.fromEntries(names.map((name) => [name, curve[name]![index]])),
    })),
  );
  delete view.transform;
  return { ...view, data: { ...view.data, values }, ...(later.length > 0 && { transform: later }) };
}

/** Gives undefined for a file that is absent or is not a figure. */
export function readFigure(snapshot: Snapshot, path: string): PublishedFigure | undefined {
  if (!FIGURE_PATH.test(path) || !snapshot.files.has(path)) return undefined;
  const { number, title, spec } = readVersioned(snapshot, path);
  if (typeof number !== 'string' || typeof title !== 'string' || !isMapping(spec)) {
    throw unreadable(snapshot, path, 'it does not describe a figure');
  }
  return { number, title, spec: withRows(spec) as PublishedFigure['spec'] };
}

export interface Discrepancy {
  /** A path into JSON, or a line of text. */
  place: string;
  before: unknown;
  after: unknown;
  isRounding: boolean;
}

/** Whole numbers, and numbers with more digits than results are published with, were not rounded. */
function isRoundingOf(before: number, after: number): boolean {
  const pair = [before, after];
  if (pair.every(Number.isInteger)) return false;
  return (pair.every(isRounded) ? areNeighbours : areEqualUnrounded)(before, after, { type: 'number' });
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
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
    const isRounding = typeof before === 'number' && typeof after === 'number' && isRoundingOf(before, after);
    yield { place, before, after, isRounding };
  }
}

/** Where a file that both snapshots have differs: JSON value by value, other text line by line, the rest as bytes. */
export function discrepanciesIn(path: string, before: Snapshot, after: Snapshot): Discrepancy[] {
  if (FIGURE_PATH.test(path)) return [...inJson('', withRows(readJson(before, path)), withRows(readJson(after, path)))];
  const contents = [before, after].map(({ files }) => files.get(path)!);
  if (contents.some(isBinary)) {
    const [old, fresh] = contents.map((content) => (isBinary(content) ? content.slice(1) : 'text'));
    return [{ place: 'as bytes', before: old, after: fresh, isRounding: false }];
  }
  const values = path.endsWith('.json') ? contents.map(parsed) : [undefined];
  if (!values.includes(undefined)) return [...inJson('', values[0], values[1])];
  const [old, fresh] = [readText(before, path).split('\n'), readText(after, path).split('\n')];
  return Array.from({ length: Math.max(old.length, fresh.length) }, (_, line) => line)
    .filter((line) => old[line] !== fresh[line])
    .map((line) => ({ place: `line ${line + 1}`, before: old[line], after: fresh[line], isRounding: false }));
}
