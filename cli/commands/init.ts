import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { filesIn, isCheckout } from '../../pipeline/files/sources.js';
import { statOf } from '../../pipeline/files/stamps.js';
import { InputError } from '../../pipeline/errors/errors.js';
import type { Invocation } from '../invocation.js';

/** npm leaves some dot files out of a package, so the template holds them under other names. */
const RENAMED: Record<string, string> = {
  gitignore: '.gitignore',
  gitattributes: '.gitattributes',
  'workflow.yml': '.github/workflows/spectrumlab.yml',
};

type Dependencies = Partial<Record<'dependencies' | 'devDependencies', Record<string, string>>>;

/** The `spectrumlab` entry of the new package.json: that of the enclosing project, or else the path of this copy. */
function dependencySpec(packageDir: string, studyDir: string): string {
  const asFile = (path: string): string => `file:${relative(studyDir, path).replaceAll('\\', '/')}`;
  const projectDir = resolve(packageDir, '../..');
  if (basename(dirname(packageDir)) !== 'node_modules' || !existsSync(join(projectDir, 'package.json')))
    return asFile(packageDir);
  const project = JSON.parse(readFileSync(join(projectDir, 'package.json'), 'utf8').trimStart()) as Dependencies;
  const spec = project.dependencies?.spectrumlab ?? project.devDependencies?.spectrumlab;
  if (spec === undefined) return asFile(packageDir);
  return spec.startsWith('file:') ? asFile(resolve(projectDir, spec.slice('file:'.length))) : spec;
}

/** The new study's files by path: the template, and the thesis's configs to edit. */
function studyFiles(packageDir: string, spec: string): Map<string, string> {
  const templateDir = join(packageDir, 'templates/study');
  const read = (dir: string, path: string): string => readFileSync(join(dir, path), 'utf8');
  const template = filesIn(templateDir, ['.']).map((path) => path.slice('./'.length));
  const configs = filesIn(packageDir, ['configs']).filter((path) => !path.includes('/printed/'));
  const manifest = {
    private: true,
    type: 'module',
    scripts: { start: 'spectrumlab run' },
    dependencies: { spectrumlab: spec },
  };
  return new Map([
    ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
    ...template.map((path): [string, string] => [RENAMED[path] ?? path, read(templateDir, path)]),
    ...configs.map((path): [string, string] => [path, read(packageDir, path)]),
  ]);
}

function addMissingLines(path: string, text: string): void {
  const present = readFileSync(path, 'utf8').split(/\r?\n/);
  const missing = text.split('\n').filter((line) => line !== '' && !present.includes(line));
  if (missing.length > 0) appendFileSync(path, `${present.at(-1) === '' ? '' : '\n'}${missing.join('\n')}\n`);
}

export default function init({ installation, args: [dir = ''], flags }: Invocation): number {
  const studyDir = resolve(flags.C ?? '', dir);
  if (dir === '' || statOf(studyDir)?.isDirectory() === false) {
    throw new InputError(`\`${dir}\` is not a folder. Name a new folder for the study, or \`.\` for this one.`);
  }
  if (isCheckout(studyDir)) throw new InputError(`\`${dir}\` holds spectrumlab's own source. Name another folder.`);

  const spec = dependencySpec(installation.packageDir, studyDir);
  const kept: string[] = [];
  for (const [path, text] of studyFiles(installation.packageDir, spec)) {
    const target = join(studyDir, path);
    mkdirSync(dirname(target), { recursive: true });
    if (!existsSync(target)) writeFileSync(target, text, { flag: 'wx' });
    else if (path === '.gitignore' || path === '.gitattributes') addMissingLines(target, text);
    else if (readFileSync(target, 'utf8') !== text) kept.push(path);
  }

  console.log(studyDir);
  if (kept.length > 0) console.error(`Kept as they were: ${kept.join(', ')}`);
  console.error(`Made a study. Its own stages are in stages/example/. In that folder:
  spectrumlab run     builds the report
  spectrumlab watch   keeps it in step with your edits
  npm install         gives your editor the types, and the workflow its lock file`);
  if (!kept.includes('package.json') && spec.startsWith('file:')) {
    console.error(
      'package.json takes spectrumlab from a local path. For GitHub to run the workflow, put a git URL there.',
    );
  }
  return 0;
}
