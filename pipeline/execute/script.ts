// Runs a stage's `script`.
import type * as ChildProcess from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PLACEHOLDER, wordsOf } from '../define/command.js';
import { matchesOf, withValuesAt } from '../define/file-keys.js';
import type { FileSet } from '../define/param.js';
import type { StageDefinition } from '../define/stage.js';
import { errorCode } from '../errors/errors.js';
import { csvForScript, formatValue, rowsFromScript } from './script-tables.js';

const ERROR_LINES_SHOWN = 30;
/** How long a script's output may stay open after it has exited. */
const LINGER_MS = 2000;
/** What programs need to start and to find their libraries. A script gets these, those in its `env`, and no others. */
const SYSTEM_VARIABLES = [
  'PATH(EXT)?|HOME|USER(NAME|PROFILE)?|LOGNAME|SHELL|TMP(DIR)?|TEMP|LANG|LC_.*|XDG_.*|(DY)?LD_.*|DISPLAY',
  'SYSTEM(ROOT|DRIVE)|WINDIR|COMSPEC|(LOCAL)?APPDATA|PROGRAM.*|HOME(DRIVE|PATH)|PROCESSOR_.*',
  'VIRTUAL_ENV|PYTHONHOME|(PYENV|CONDA|MAMBA|UV|ASDF|MISE|OCTAVE|R|RENV|JULIA|MLM|LM|SPECTRUMLAB)_.*',
];
const SYSTEM_VARIABLE = new RegExp(`^(${SYSTEM_VARIABLES.join('|')})$`, 'i');
/** Python reuses a module's bytecode after an edit within the same second that keeps its size. */
const FIXED_VARIABLES = { PYTHONDONTWRITEBYTECODE: '1', PYTHONUTF8: '1' };

interface ScriptJob {
  params: Record<string, unknown>;
  inputs: Record<string, Uint8Array>;
  files: Record<string, FileSet>;
}

function write(path: string, content: string | Uint8Array): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** The script gets a copy of the very bytes that are in the key. A set of files becomes a folder. */
function copyOf(file: FileSet, dir: string): string {
  const { parts, keyword } = file;
  const copy = ({ name, bytes, sides = [] }: FileSet, prefix = ''): string => {
    for (const side of sides) copy(side, prefix);
    return write(join(dir, prefix + name), bytes);
  };
  if (!parts) return keyword ?? copy(file);
  for (const [index, part] of parts.entries()) {
    copy(part, existsSync(join(dir, part.name)) ? `${index}-` : '');
  }
  return dir;
}

function fillIn(words: readonly string[], { params, inputs, files }: ScriptJob, dir: string): string[] {
  const copies = Object.entries(files).map(([key, file]) => [key, copyOf(file, join(dir, 'params', key))] as const);
  const values = withValuesAt(params, copies);
  const textOf = (_: string, placeholder: string): string => {
    if (placeholder === 'output') return join(dir, 'output.csv');
    const name = placeholder.slice(placeholder.indexOf('.') + 1);
    return placeholder.startsWith('inputs.')
      ? write(join(dir, 'inputs', `${name}.csv`), csvForScript(inputs[name]!))
      : formatValue(matchesOf(name, values)[0]?.[1]);
  };
  return words.map((word) => word.replace(PLACEHOLDER, textOf));
}

/** A program that the script left behind shares its pipes, and may never close them. It ends with the run. */
function closePipesAfterExit(child: ChildProcess.ChildProcess, onCutOutput: () => void): void {
  const close = (): void => {
    if (!child.stdout!.readableEnded) onCutOutput();
    child.stdout!.destroy();
    child.stderr!.destroy();
  };
  child.once('exit', () => {
    // On a busy machine, the timer may come before the pipes were read.
    const timer = setTimeout(() => setImmediate(() => setImmediate(close)), LINGER_MS);
    child.once('close', () => clearTimeout(timer));
  });
}

/** Gives the program's standard output. */
async function execute([program = '', ...args]: string[], variables: readonly string[]): Promise<Buffer> {
  const [{ $, quote }, { default: childProcess }] = await Promise.all([
    import('zx/core'),
    import('node:child_process'),
  ]);
  const passed = Object.entries(process.env).filter(([name]) => variables.includes(name) || SYSTEM_VARIABLE.test(name));
  const stdout: Buffer[] = [];
  let isCut = false;
  // zx would hand a line to bash, which Windows and Alpine lack. The program gets its arguments directly instead.
  const spawn = (_line: string, _args: string[], options: ChildProcess.SpawnOptions): ChildProcess.ChildProcess => {
    const child = childProcess.spawn(program, args, { ...options, shell: false });
    child.stdout!.on('data', (chunk: Buffer) => stdout.push(chunk));
    closePipesAfterExit(child, () => (isCut = true));
    return child;
  };
  const { ok, exitCode, signal, stderr, cause } = await $({
    spawn: spawn as typeof ChildProcess.spawn,
    shell: true,
    quote,
    cwd: process.cwd(),
    env: { ...FIXED_VARIABLES, ...Object.fromEntries(passed) },
    stdio: ['ignore', 'pipe', 'pipe'],
    nothrow: true,
    quiet: true,
  })`${program}`;
  if (ok && isCut) {
    const advice = 'Wait for it in the script, or send its output elsewhere';
    throw new Error(`its script ended, but left a program running that may still add to its table. ${advice}`);
  }
  if (ok) return Buffer.concat(stdout);
  if (errorCode(cause)) {
    const advice = "Install it, or start `script` with the program to use, as in 'python3 fit.py'";
    throw new Error(`its script cannot start \`${program}\` (${errorCode(cause)}). ${advice}`);
  }
  const said = (stderr.trim() || Buffer.concat(stdout).toString()).trimEnd().split(/\r?\n/).slice(-ERROR_LINES_SHOWN);
  const ending = signal ? `was ended by ${signal}` : `exited with code ${exitCode}`;
  throw new Error([`its script ${ending}`, ...said.filter(Boolean)].join('\n  '));
}

export async function runScript(stage: StageDefinition, job: ScriptJob): Promise<Record<string, unknown>[]> {
  const words = wordsOf(stage.script!);
  const dir = mkdtempSync(join(tmpdir(), 'spectrumlab-script-'));
  try {
    const stdout = await execute(fillIn(words, job, dir), stage.env ?? []);
    if (!words.some((word) => word.includes('{output}'))) return await rowsFromScript(stdout, stage.columns);
    if (!existsSync(join(dir, 'output.csv'))) throw new Error('its script wrote no file at the path `{output}`');
    return await rowsFromScript(readFileSync(join(dir, 'output.csv')), stage.columns);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
