// A GIS keeps parts of one dataset, such as its coordinate system, in files beside the one that a config names.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** What takes the place of a name's ending. `$&` is that ending. */
const SIDE_ENDINGS: [RegExp, string[]][] = [
  [/\.shp$/i, ['.shx', '.dbf', '.prj', '.cpg']],
  [/\.gpkg$/i, ['$&-wal']],
  [/\.asc(\.gz)?$|\.txt$|\.grd$/i, ['.prj']],
  [/\.tiff?$/i, ['.tfw', '.prj', '$&.aux.xml', '$&.msk']],
];

/** The side files that a file of this name or path may have. */
export function sideNamesOf(path: string): string[] {
  const [pattern, endings = []] = SIDE_ENDINGS.find(([ending]) => ending.test(path)) ?? [];
  return endings.map((ending) => path.replace(pattern!, ending));
}

/** The paths of those that it has, in any letter case. */
export function sidePathsOf(path: string): string[] {
  const wanted = sideNamesOf(basename(path));
  const names = wanted.length > 0 && existsSync(path) ? readdirSync(dirname(path)).sort() : [];
  return wanted
    .flatMap((side) => names.find((name) => name === side) ?? names.find((name) => isSame(name, side)) ?? [])
    .map((name) => join(dirname(path), name));
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** Where a side file may appear, for those who watch for changes. */
export function possibleSidePaths(path: string): string[] {
  return sideNamesOf(path).flatMap((side) => [side, side.replace(/\.\w+$/, (ending) => ending.toUpperCase())]);
}
