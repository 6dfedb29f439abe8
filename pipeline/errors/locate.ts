// Traces an error in compiled code back to the line that a user wrote.
import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { join } from 'node:path';

export const SOURCE_MAPS_FILE = 'maps.json';

/** The text of each map, by its bundle's file name. */
export type SourceMaps = Record<string, string>;

/** A build is in `.build/<hash>/`, so the user's source is at `../../`. Paths further up or in node_modules are not. */
const OWN_SOURCE = /^\.\.\/\.\.\/(?!\.\.\/|(?:.*\/)?node_modules\/)(.*)$/;

/** The innermost line of the user's own in an error's stack, as `file:line`. */
export function placeOf(error: unknown, maps: SourceMaps): string | undefined {
  const stack = String((error as Error | undefined)?.stack);
  for (const [, file, line, column] of stack.matchAll(/[/\\]([^/\\\n]+\.js)(?:\?\d+)?:(\d+):(\d+)\)?$/gm)) {
    const map = maps[file!];
    if (!map) continue;
    const entry = new SourceMap(JSON.parse(map) as SourceMapPayload).findEntry(Number(line) - 1, Number(column) - 1);
    if (!('originalSource' in entry)) continue;
    const source = OWN_SOURCE.exec(entry.originalSource)?.[1];
    if (source) return `${source.replace(/(%[0-9A-F]{2})+/g, decodeURIComponent)}:${entry.originalLine + 1}`;
  }
  return undefined;
}

/** Only the build of a study has source maps. For any other build the result is empty. */
export function readSourceMaps(buildDir: string): SourceMaps {
  try {
    return JSON.parse(readFileSync(join(buildDir, SOURCE_MAPS_FILE), 'utf8')) as SourceMaps;
  } catch {
    return {};
  }
}
