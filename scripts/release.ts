// Compiles dist/, which an installed package runs. npm calls this before packing and when installing from git.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { $ } from 'zx';
import { compilePackage } from '../pipeline/compile/package.js';

rmSync('dist', { recursive: true, force: true });
await compilePackage(resolve('.'), resolve('dist'));
await $({ preferLocal: true, stdio: 'inherit' })`tsc --project tsconfig.models.json`;
