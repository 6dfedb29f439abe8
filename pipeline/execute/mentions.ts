// A program cannot be watched as a stage's own code can. Its script's text is searched for what it seems to use.
import { readFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { isScript } from '../define/command.js';
import { statOf } from '../files/stamps.js';

const MAX_SCRIPT_BYTES = 1_000_000;
const COMMENT_LINE = /^\s*(#|%|\/\/).*/gm;
const QUOTED = /"([^"\n\0]{1,200})"|'([^'\n\0]{1,200})'/g;
/** A folder that is listed, as in `listdir("data")`, or that starts a pattern, as in `"data/*.csv"` or `f"data/{n}"`. */
const FOLDER =
  /\b(?:listdir|scandir|walk|Path|list\.files|dir|readdir\w*)\(\s*["']([^"'*\n\0]{1,200})["']|["']([\w./-]{1,200})\/(?:["']|[\w-]*[*{%])/g;
const PYTHON_IMPORT = /(?:^|;)\s*(?:from\s+([\w.]+)\s+)?import\s+\(?([\w., \t]+)/gm;
const VARIABLE = /\b(?:getenv\(|environ\.get\(|environ\[|ENV\[)\s*["'](\w+)["']|\bprocess\.env\.(\w+)/g;

function pythonModulesIn(text: string): string[] {
  return [...text.matchAll(PYTHON_IMPORT)].flatMap(([, from, names]) => {
    const imported = names!.split(',').map((name) => name.trim().split(/\s/)[0]!);
    const modules = from ? [from, ...imported.map((name) => `${from}.${name}`)] : imported;
    const paths = modules.map((name) => name.replace(/^\.+/, '').replaceAll('.', '/'));
    return paths.flatMap((path) => [`${path}.py`, `${path}/__init__.py`]);
  });
}

/** The existing files, the possible folders and the environment variables that a script names. Empty for other files. */
export function mentionsIn(script: string, cwd: string): Record<'files' | 'folders' | 'variables', string[]> {
  const isSearched = isScript(script) && (statOf(script)?.size ?? Infinity) <= MAX_SCRIPT_BYTES;
  const text = isSearched ? readFileSync(script, 'utf8').replace(COMMENT_LINE, '') : '';
  const captures = (pattern: RegExp): string[] => [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]!);
  const paths = [
    ...captures(QUOTED),
    ...(extname(script) === '.py' ? pythonModulesIn(text) : []),
    // A shell needs no quotes round a path.
    ...(extname(script) === '.sh' ? captures(/([\w./-]+\.\w+)/g) : []),
    // In Octave, any name may be that of a function file.
    ...(extname(script) === '.m' ? captures(/\b([a-z]\w*)/gi).map((name) => `${name}.m`) : []),
  ];
  const placed = (names: readonly string[]): string[] => [
    ...new Set(names.flatMap((path) => [resolve(dirname(script), path), resolve(cwd, path)])),
  ];
  return {
    files: placed(paths).filter((path) => statOf(path)?.isFile()),
    folders: placed(captures(FOLDER)),
    variables: captures(VARIABLE),
  };
}
