// Compiles the kernel's AssemblyScript into a committed module, so that only an edit to it needs the compiler.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { renameWithRetry } from '../pipeline/files/rename.js';
import { hashBytes } from '../pipeline/formats/canonical.js';

const SOURCE_DIR = 'stages/models/kernel/assembly';
export const KERNEL_MODULE = 'stages/models/kernel/binary.ts';
/** Relaxed SIMD stays off: its results depend on the processor. */
const OPTIONS =
  '--enable simd --runtime stub --optimizeLevel 3 --noAssert --initialMemory 8 --disableWarning 112'.split(' ');

/** Named by a variable and typed here, as the package's own types would redeclare String and Array for the whole project. */
const COMPILER: string = 'assemblyscript/asc';

interface Compiler {
  main: (
    args: string[],
    files: {
      readFile: (file: string) => string | null;
      writeFile: (file: string, bytes: Uint8Array) => void;
      listFiles: () => string[];
    },
  ) => Promise<{ error: Error | null; stderr: { toString(): string } }>;
}

function sourcesOf(packageDir: string): Record<string, string> {
  const files = readdirSync(join(packageDir, SOURCE_DIR)).filter((file) => /^[^.].*\.ts$/.test(file));
  const read = (file: string): string => readFileSync(join(packageDir, SOURCE_DIR, file), 'utf8');
  return Object.fromEntries(files.sort().map((file) => [file, read(file).replaceAll('\r\n', '\n')]));
}

/** The source's hash is written as a comment, so only a change in the compiled bytes reruns a stage. */
function stampOf(sources: Record<string, string>): string {
  return `// Source: ${hashBytes(Buffer.from(JSON.stringify([OPTIONS, sources])))}`;
}

/** The text of the module that holds the compiled kernel. */
export async function compileKernel(packageDir: string): Promise<string> {
  const sources = sourcesOf(packageDir);
  const { main } = (await import(COMPILER)) as Compiler;
  let binary = '';
  const { error, stderr } = await main(['index.ts', '--outFile', 'kernel.wasm', ...OPTIONS], {
    readFile: (file) => sources[file] ?? null,
    writeFile: (_, bytes) => void (binary = Buffer.from(bytes).toString('base64')),
    listFiles: () => [],
  });
  if (error) throw new Error(`In ${SOURCE_DIR}:\n${stderr.toString() || error.message}`);
  return [
    '// WebAssembly in base 64, generated from assembly/ whenever that changes. Do not edit it.',
    stampOf(sources),
    `export const KERNEL_BASE64: string =\n  '${binary}';\n`,
  ].join('\n');
}

/** Rewrites the module unless it was made from the source as it stands. */
export async function refreshKernel(packageDir: string): Promise<void> {
  const path = join(packageDir, KERNEL_MODULE);
  if (existsSync(path) && readFileSync(path, 'utf8').includes(stampOf(sourcesOf(packageDir)))) return;
  const draft = join(path, `../.${randomUUID()}`);
  writeFileSync(draft, await compileKernel(packageDir));
  renameWithRetry(draft, path);
}
