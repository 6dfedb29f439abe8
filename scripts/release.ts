// Compiles dist/, which an installed package runs. npm calls this before packing and when installing from git.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { $ } from 'zx';
import { declarationsOf } from '../packaging/declarations.js';
import { compilePackage } from '../packaging/package.js';
import type { Config } from '../pipeline/index.js';

rmSync('dist', { recursive: true, force: true });
const manifest = await compilePackage(resolve('.'), resolve('dist'));
await $({ preferLocal: true, stdio: 'inherit' })`tsc --project tsconfig.library.json`;

const { configs } = (await import(pathToFileURL(resolve('dist', manifest.configs.file)).href)) as { configs: Config[] };
for (const [path, text] of declarationsOf(manifest.stages, configs)) {
  mkdirSync(dirname(`dist/types/${path}`), { recursive: true });
  writeFileSync(`dist/types/${path}`, text);
}
