// GitHub reads workflows only at the root of a repository, and runs their steps there.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { isCheckout } from '../../pipeline/files/sources.js';
import { hashValue } from '../../pipeline/formats/exact.js';

const WORKFLOWS = '.github/workflows';

function repositoryOf(dir: string): string | undefined {
  if (existsSync(join(dir, '.git'))) return dir;
  return dirname(dir) === dir ? undefined : repositoryOf(dirname(dir));
}

/** Keeps the workflows, caches and comments of a repository's studies apart. */
function nameOf(folder: string): string {
  const plain = folder.replace(/[^\w/-]+/g, '_');
  return `spectrumlab-${plain.replaceAll('/', '.')}${plain === folder ? '' : `-${hashValue(folder).slice(0, 6)}`}`;
}

function forFolder(template: string, folder: string, name: string): string {
  const inFolder = (path: string): string => JSON.stringify(`${folder}/${path}`);
  // The job that comments checks nothing out, so only the first job can work in the folder.
  const defaults = `    defaults:\n      run:\n        shell: bash\n        working-directory: ${JSON.stringify(folder)}\n`;
  return template
    .replace(/(?<=^name: |group: |keys?: |<!-- )spectrumlab/gm, name)
    .replace(/^ {4}outputs:/m, (line) => defaults + line)
    .replace(
      /^( +)cache: npm$/m,
      (line, indent) => `${line}\n${indent}cache-dependency-path: ${inFolder('package-lock.json')}`,
    )
    .replace(/(?<=path: )artifacts\/\w+/g, inFolder);
}

/** The workflow of the study in an existing folder. Its path is relative to that folder, and may lead out of it. */
export function workflowFor(studyDir: string, template: string): { path: string; text: string } {
  const realDir = realpathSync(studyDir);
  const rootDir = repositoryOf(realDir) ?? realDir;
  // A study that is tried out in a clone of spectrumlab is no part of that repository.
  if (rootDir === realDir || isCheckout(rootDir)) return { path: `${WORKFLOWS}/spectrumlab.yml`, text: template };
  const folder = relative(rootDir, realDir).replaceAll('\\', '/');
  const name = nameOf(folder);
  return { path: relative(realDir, join(rootDir, WORKFLOWS, `${name}.yml`)), text: forFolder(template, folder, name) };
}
