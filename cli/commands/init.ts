import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { filesIn, isCheckout } from '../../pipeline/files/sources.js';
import { statOf } from '../../pipeline/files/stamps.js';
import { InputError } from '../../pipeline/errors/errors.js';
import { didYouMean } from '../../pipeline/errors/suggest.js';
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
  const template = new Map([...filesOf(COMMON), ...filesOf(name)]);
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

export default function init({ installation, args: [dir = ''], flags }: Invocation): number {
  const studyDir = resolve(flags.C ?? '', dir);
  if (dir === '' || statOf(studyDir)?.isDirectory() === false) {
    throw new InputError(`\`${dir}\` is not a folder. Name a new folder for the study, or \`.\` for this one.`);
  }
  if (isCheckout(studyDir)) throw new InputError(`\`${dir}\` holds spectrumlab's own source. Name another folder.`);

  const { template = 'thesis' } = flags;
  requireTemplate(installation.packageDir, template);

  const spec = dependencySpec(installation.packageDir, studyDir);
  const kept: string[] = [];
  const files = studyFiles(installation.packageDir, template, spec);
  for (const [path, text] of files) {
    const target = join(studyDir, path);
    mkdirSync(dirname(target), { recursive: true });
    if (!existsSync(target)) writeFileSync(target, text, { flag: 'wx' });
    else if (path === '.gitignore' || path === '.gitattributes') addMissingLines(target, text);
    else if (readFileSync(target, 'utf8') !== text) kept.push(path);
  }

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
  if (!kept.includes('package.json') && spec.startsWith('file:')) {
    console.error(
      'package.json takes spectrumlab from a local path. For GitHub to run the workflow, put a git URL there.',
    );
  }
  return 0;
}
