// A program cannot be watched as a stage's own code can. Its script's text is searched for what it seems to use.
import { readFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { isScript } from '../define/command.js';
import { statOf } from '../files/stamps.js';

const MAX_SCRIPT_BYTES = 1_000_000;
const COMMENT_LINE = /^\s*(#|%|\/\/).*/gm;
const QUOTED = /"([^"\n\0]{1,200})"|'([^'\n\0]{1,200})'/g;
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

/** The existing files, by full path, and the environment variables that a script names. Empty for any other file. */
export function mentionsIn(script: string, cwd: string): { files: string[]; variables: string[] } {
  const isSearched = isScript(script) && (statOf(script)?.size ?? Infinity) <= MAX_SCRIPT_BYTES;
  const text = isSearched ? readFileSync(script, 'utf8').replace(COMMENT_LINE, '') : '';
  const captures = (pattern: RegExp): string[] => [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]!);
  const paths = [
    ...captures(QUOTED),
    ...(extname(script) === '.py' ? pythonModulesIn(text) : []),
    // In Octave, any name may be that of a function file.
    ...(extname(script) === '.m' ? captures(/\b([a-z]\w*)/gi).map((name) => `${name}.m`) : []),
  ];
  const candidates = new Set(paths.flatMap((path) => [resolve(dirname(script), path), resolve(cwd, path)]));
  return { files: [...candidates].filter((path) => statOf(path)?.isFile()), variables: captures(VARIABLE) };
}
