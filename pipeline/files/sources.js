// Finds source files. Plain JavaScript, as a checkout needs it before anything is compiled.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { statOf } from './stamps.js';

export const STAGE_FOLDERS = ['stages', 'report'];
export const DEFINITION_FILE = /\.(stage|config)\.ts$/;
const CHECKOUT_FOLDERS = ['cli', 'packaging', 'pipeline', ...STAGE_FOLDERS];

/**
 * The files within some folders of `rootDir`, relative to it and sorted. Links are followed, and a dangling one is
 * listed as a file. Hidden names and `node_modules` are left out.
 * @param {string} rootDir
 * @param {readonly string[]} folders
 */
export function filesIn(rootDir, folders) {
  /** @type {string[]} */
  const files = [];
  /** @type {(folder: string, linksTaken: string[]) => void} */
  const visit = (folder, linksTaken) => {
    for (const entry of readdirSync(`${rootDir}/${folder}`, { withFileTypes: true })) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = `${folder}/${entry.name}`;
      const target = entry.isSymbolicLink() ? statOf(`${rootDir}/${path}`) : entry;
      if (!target || target.isFile()) files.push(path);
      else if (entry.isDirectory()) visit(path, linksTaken);
      else if (target.isDirectory()) {
        const realDir = realpathSync(`${rootDir}/${path}`);
        const here = [...linksTaken, realpathSync(`${rootDir}/${folder}`)];
        const leadsBack = here.some((dir) => dir.startsWith(realDir) && /^([/\\]|$)/.test(dir.slice(realDir.length)));
        if (!leadsBack) visit(path, here);
      }
    }
  };
  for (const folder of folders) if (statOf(`${rootDir}/${folder}`)?.isDirectory()) visit(folder, []);
  return files.sort();
}

/**
 * Whether a folder holds spectrumlab's own source, and not a user's study or the installed package.
 * @param {string} dir
 */
export function isCheckout(dir) {
  return existsSync(`${dir}/bin/checkout.js`);
}

/**
 * The files that a folder is compiled from, as far as can be told without compiling it.
 * @param {string} rootDir
 */
export function sourcesOf(rootDir) {
  if (isCheckout(rootDir)) return ['package.json', ...filesIn(rootDir, CHECKOUT_FOLDERS)];
  // A study may keep large data beside its code. That counts only if it is imported.
  return filesIn(rootDir, STAGE_FOLDERS).filter((path) => /\.([cm]?[jt]s|json|css)$/.test(path));
}

/**
 * The files and folders that `sourcesOf` looks in.
 * @param {string} rootDir
 */
export function sourceRootsOf(rootDir) {
  return isCheckout(rootDir) ? ['package.json', ...CHECKOUT_FOLDERS] : STAGE_FOLDERS;
}
