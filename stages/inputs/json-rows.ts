// JSON that is a plain list of rows: by itself, as the one list in an object, or one row a line.
import { decodeText } from '../../pipeline/index.js';
import { MAX_TABLE_COLUMNS, MAX_TABLE_ROWS, tooManyColumns, tooManyRows, type TextRow } from './rows.js';

const OTHER_FORMAT = /"type"\s*:\s*"(Feature|FeatureCollection|Topology)"|"osm3s"\s*:/;
const MAX_NESTING = 3;

type Json = Record<string, unknown>;

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isRows(value: unknown): value is Json[] {
  return Array.isArray(value) && value.length > 0 && value.every(isObject);
}

function isShape({ type, geometry, coordinates, geometries, elements }: Json): boolean {
  return (
    isObject(geometry) ||
    Array.isArray(elements) ||
    (typeof type === 'string' && Array.isArray(coordinates ?? geometries))
  );
}

function parsed(text: string): unknown {
  for (const form of [
    () => text,
    () =>
      `[${text
        .trim()
        .split(/\s*\n\s*/)
        .join()}]`,
  ]) {
    try {
      return JSON.parse(form());
    } catch {
      // The reader of GeoJSON tells where the fault is.
    }
  }
  return undefined;
}

/** `position: { lat }` gives the heading `lat`, or `position.lat` if the row has another. */
function flattened(row: Json, into = new Map<string, unknown>(), path: string[] = []): Map<string, unknown> {
  const entries = Object.entries(row);
  for (const [key, value] of entries)
    if (!isObject(value)) into.set(into.has(key) ? [...path, key].join('.') : key, value);
  for (const [key, value] of entries)
    if (isObject(value) && path.length < MAX_NESTING) flattened(value, into, [...path, key]);
  return into;
}

function textOf(value: unknown): string {
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) return value.join('; ');
  return typeof value === 'string' ? value : value === null || value === undefined ? '' : JSON.stringify(value);
}

/** Undefined for JSON of any other kind. */
export function readJsonRows(label: string, bytes: Uint8Array): { header: string[]; rows: TextRow[] } | undefined {
  const text = decodeText(bytes);
  const root = OTHER_FORMAT.test(text) ? undefined : parsed(text);
  const lists = isObject(root) ? (isShape(root) ? [] : Object.values(root).filter(isRows)) : [root].filter(isRows);
  if (lists.length !== 1 || lists[0]!.some(isShape)) return undefined;
  if (lists[0]!.length > MAX_TABLE_ROWS) throw tooManyRows(label);
  const items = lists[0]!.map((item) => flattened(item));
  const header = [...new Set(items.flatMap((item) => [...item.keys()]))];
  if (header.length > MAX_TABLE_COLUMNS) throw tooManyColumns(label);
  const rows = items.map((item, index) => {
    const values = header.map((key) => item.get(key));
    const isNumber = values.map((value) => [value].flat().every((part) => typeof part === 'number'));
    return { line: index + 1, cells: values.map(textOf), isNumber, isItem: true };
  });
  return { header, rows };
}
