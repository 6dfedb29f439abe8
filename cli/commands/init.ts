import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { filesIn, isCheckout } from '../../pipeline/files/sources.js';
import { statOf } from '../../pipeline/files/stamps.js';
import { InputError } from '../../pipeline/errors/errors.js';
import { didYouMean } from '../../pipeline/errors/suggest.js';
import { localSpec, npmPermission, remoteSpec, VENDOR_FOLDER } from '../init/dependency.js';
import { workflowFor } from '../init/workflow.js';
import type { Invocation } from '../invocation.js';

/** npm leaves some dot files out of a package, so the template holds them under other names. */
const RENAMED: Record<string, string> = {
  gitignore: '.gitignore',
  gitattributes: '.gitattributes',
};
const WORKFLOW_TEMPLATE = 'templates/study/workflow.yml';

/** The folder of templates/ that every study gets. Each of the others is a template. */
const COMMON = 'study';

function requireTemplate(packageDir: string, name: string): void {
  const names = readdirSync(join(packageDir, 'templates')).filter((folder) => folder !== COMMON);
  if (!names.includes(name))
    throw new InputError(
      `There is no template \`${name}\`.${didYouMean(name, names)} Choose from ${names.join(', ')}.`,
    );
}

/** The new study's files by path. The thesis's template gets every config to edit; another, only the schemas of its own. */
function studyFiles(packageDir: string, name: string, spec: string): Map<string, string> {
  const read = (dir: string, path: string): string => readFileSync(join(dir, path), 'utf8');
  const filesOf = (folder: string): [string, string][] => {
    const dir = join(packageDir, 'templates', folder);
    return filesIn(dir, ['.']).map((path) => [RENAMED[path.slice(2)] ?? path.slice(2), read(dir, path)]);
  };
  const template = new Map(filesOf(COMMON));
  for (const [path, text] of filesOf(name))
    template.set(path, path === '.gitignore' ? template.get(path) + text : text);
  // Its place and its text depend on where the study lies.
  template.delete('workflow.yml');
  const isWanted = (path: string): boolean =>
    name === 'thesis' ? !path.includes('/printed/') : template.has(path.replace(/schemas\/(.*)\.json$/, '$1.yaml'));
  const configs = filesIn(packageDir, ['configs']).filter(isWanted);
  const manifest = {
    private: true,
    type: 'module',
    scripts: { start: 'spectrumlab run' },
    dependencies: { spectrumlab: spec },
  };
  return new Map([
    ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
    ...configs.map((path): [string, string] => [path, read(packageDir, path)]),
    ...template,
  ]);
}

function addMissingLines(path: string, text: string): void {
  const present = readFileSync(path, 'utf8').split(/\r?\n/);
  const missing = text.split('\n').filter((line) => line !== '' && !present.includes(line));
  if (missing.length > 0) appendFileSync(path, `${present.at(-1) === '' ? '' : '\n'}${missing.join('\n')}\n`);
}

/** A setting that the user has made already stands. */
function addNpmSetting(path: string, line: string): void {
  appendFileSync(path, '');
  if (!new RegExp(`^\\s*${line.split('=')[0]}\\s*=`, 'm').test(readFileSync(path, 'utf8'))) addMissingLines(path, line);
}

export default function init({ installation, args: [dir = ''], flags }: Invocation): number {
  const studyDir = resolve(flags.C ?? '', dir);
  if (dir === '' || statOf(studyDir)?.isDirectory() === false) {
    throw new InputError(`\`${dir}\` is not a folder. Name a new folder for the study, or \`.\` for this one.`);
  }
  if (isCheckout(studyDir)) throw new InputError(`\`${dir}\` holds spectrumlab's own source. Name another folder.`);

  const { packageDir } = installation;
  const { template = 'thesis' } = flags;
  requireTemplate(packageDir, template);

  mkdirSync(studyDir, { recursive: true });
  const realDir = realpathSync(studyDir);
  const hasPackageJson = existsSync(join(realDir, 'package.json'));
  const spec = remoteSpec(packageDir) ?? (hasPackageJson ? '' : localSpec(packageDir, realDir));
  const workflow = workflowFor(realDir, readFileSync(join(packageDir, WORKFLOW_TEMPLATE), 'utf8'));
  const kept: string[] = [];
  const files = studyFiles(packageDir, template, spec).set(workflow.path, workflow.text);
  for (const [path, text] of files) {
    const target = join(realDir, path);
    mkdirSync(dirname(target), { recursive: true });
    if (!existsSync(target)) writeFileSync(target, text, { flag: 'wx' });
    else if (path === '.gitignore' || path === '.gitattributes') addMissingLines(target, text);
    else if (readFileSync(target, 'utf8') !== text) kept.push(path);
  }
  const permission = npmPermission(spec);
  if (permission) addNpmSetting(join(realDir, '.npmrc'), permission);

  console.log(studyDir);
  if (kept.length > 0) console.error(`Kept as they were: ${kept.join(', ')}`);
  const stage = [...files.keys()].find((path) => path.startsWith('stages/'));
  const start = stage
    ? `Its own stages are in ${dirname(stage)}/`
    : `configs/${template}.yaml shows where your files go`;
  console.error(`Made a study. ${start}. In that folder:
  spectrumlab run     builds the report
  spectrumlab watch   keeps it in step with your edits
  npm install         gives your editor the types, and the workflow its lock file`);
  if (workflow.path.startsWith('..')) {
    console.error(
      `The workflow is at the root of the repository, where GitHub looks for it: ${join(realDir, workflow.path)}`,
    );
  }
  if (spec.startsWith(`file:${VENDOR_FOLDER}/`)) {
    console.error(`Commit ${VENDOR_FOLDER}/ too: the workflow installs spectrumlab from there.`);
  } else if (spec.startsWith('file:')) {
    console.error(
      `package.json takes spectrumlab from a local path. For GitHub to run the workflow, put the file that \`npm pack\` ` +
        `makes in ${VENDOR_FOLDER}/, and run \`npm install ./${VENDOR_FOLDER}/<that file>\`.`,
    );
  }
  return 0;
}
