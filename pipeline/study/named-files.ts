// The antenna patterns that a table names in its cells. They are read with it, and so enter the same cache keys.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from '../formats/text.js';

const ENDING = /\.(msi|pln|az|el)(?= *([,;|"<\p{Cc}]|$))/giu;
const CELL_EDGE = /[,;|"<>\p{Cc}]/u;
/** A table that is packed, so that its cells cannot be searched. */
const PACKED = /\.(xls[xmb]?|ods|gpkg|shp|fgb|zip|kmz)$/i;
const NO_TABLE = /\.(tiff?|asc|hgt|dt\d|gz|osm|pbf)$/i;
const MAX_TABLE_BYTES = 50e6;
const MAX_PATTERN_BYTES = 1e6;
const MAX_PATH_LENGTH = 260;

type Named = { name: string; path: string };

function namesInText(text: string): string[] {
  return Array.from(text.matchAll(ENDING), ({ index, 0: ending }) => {
    let start = index;
    while (start > 0 && index - start < MAX_PATH_LENGTH && !CELL_EDGE.test(text[start - 1]!)) start--;
    const cell = text.slice(start, index + ending.length).trim();
    // JSON doubles a backslash, and may put one before a slash.
    return cell.replace(/\\[\\/]?/g, '/').replace(/^\.\//, '');
  });
}

/** In the folder, and in those just within it. */
function namesNear(folder: string, depth = 1): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (!entry.isDirectory()) return /\.(msi|pln|az|el)$/i.test(entry.name) ? [entry.name] : [];
      if (depth === 0 || /^(\.|node_modules$)/.test(entry.name)) return [];
      return namesNear(join(folder, entry.name), depth - 1).map((name) => `${entry.name}/${name}`);
    });
  } catch {
    return [];
  }
}

function isFileWithin(path: string, maxBytes: number): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= maxBytes;
  } catch {
    return false;
  }
}

/** Whether they exist or not. The other half of a pair of `.az` and `.el` counts as named. */
function soughtBy(tablePath: string, bytes: Uint8Array): Named[] {
  if (bytes.length > MAX_TABLE_BYTES || NO_TABLE.test(tablePath)) return [];
  const folder = dirname(tablePath);
  const given = new Set(PACKED.test(tablePath) ? namesNear(folder) : namesInText(decodeText(bytes)));
  const pairs = [...given].flatMap((name) =>
    (/[A-Z]$/.test(name) ? ['AZ', 'EL'] : ['az', 'el']).map((end) => name.replace(/(?<=\.)(az|el)$/i, end)),
  );
  return [...new Set([...given, ...pairs])]
    .filter((name) => !name.startsWith('/') && !name.includes(':'))
    .sort()
    .map((name) => ({ name, path: join(folder, name) }));
}

/** Those that exist, each as the table names it and with its full path. */
export function filesNamedBy(tablePath: string, bytes: Uint8Array): Named[] {
  return soughtBy(tablePath, bytes).filter(({ path }) => isFileWithin(path, MAX_PATTERN_BYTES));
}

/** Where they are or may appear, for those who watch for changes. */
export function possibleNamedPaths(tablePath: string): string[] {
  if (NO_TABLE.test(tablePath) || !isFileWithin(tablePath, MAX_TABLE_BYTES)) return [];
  try {
    return soughtBy(tablePath, readFileSync(tablePath)).map(({ path }) => path);
  } catch {
    // The stage that needs the table says why it cannot be read.
    return [];
  }
}
