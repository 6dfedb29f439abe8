#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';

const packageDir = fileURLToPath(new URL('..', import.meta.url));

// An installed package ships compiled; a checkout compiles itself whenever its source has changed.
const isCheckout = existsSync(new URL('checkout.js', import.meta.url));
const buildDir = isCheckout ? await (await import('./checkout.js')).checkoutBuild(packageDir) : `${packageDir}dist`;

const { main } = await import(pathToFileURL(`${buildDir}/cli/main.js`).href);
process.exitCode = await main(process.argv.slice(2), { packageDir, buildDir });
