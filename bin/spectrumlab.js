#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';

const packageDir = fileURLToPath(new URL('..', import.meta.url));

// An installed package ships compiled; a checkout compiles itself whenever its source has changed.
const isCheckout = existsSync(new URL('checkout.js', import.meta.url));
const buildDir = isCheckout ? await (await import('./checkout.js')).checkoutBuild(packageDir) : `${packageDir}dist`;

const [argv, installation] = [process.argv.slice(2), { packageDir, buildDir }];
const load = (/** @type {string} */ name) => import(pathToFileURL(`${buildDir}/cli/${name}.js`).href);

// A run that `watch` started has a channel, on which it must always send the names of its data files.
const isDone = argv.includes('run') && !process.send && (await (await load('idle')).answerIfIdle(argv, installation));
if (!isDone) process.exitCode = await (await load('main')).main(argv, installation);
