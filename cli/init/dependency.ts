// How a new study's package.json names spectrumlab, so that `npm ci` finds it on another machine.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { create } from 'tar';
import { isCheckout } from '../../pipeline/files/sources.js';

export const VENDOR_FOLDER = 'vendor';
const GIT_SPEC = /^(git(\+\w+|hub|lab)?:|bitbucket:|gist:|git@|[\w-][\w.-]*\/[\w.-]+(#|$))|\.git(#|$)/;

type PackageJson = { version?: string } & Partial<
  Record<'dependencies' | 'devDependencies' | 'scripts', Record<string, string>>
>;

function readPackageJson(dir: string): PackageJson {
  return JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8').trimStart()) as PackageJson;
}

/** The entry of the project that this copy is installed in, unless that is a path on this machine. */
export function remoteSpec(packageDir: string): string | undefined {
  const projectDir = resolve(packageDir, '../..');
  if (basename(dirname(packageDir)) !== 'node_modules' || !existsSync(join(projectDir, 'package.json')))
    return undefined;
  const project = readPackageJson(projectDir);
  const spec = project.dependencies?.spectrumlab ?? project.devDependencies?.spectrumlab;
  return spec === undefined || /^(file:|link:|[./]|~\/)/.test(spec) ? undefined : spec;
}

/** The line of `.npmrc` without which npm 12 refuses this entry, if there is one. */
export function npmPermission(spec: string): string | undefined {
  if (GIT_SPEC.test(spec)) return 'allow-git=root';
  return /^https?:/.test(spec) ? 'allow-remote=root' : undefined;
}

/** Packs an installed copy into the study, and gives the file's path there. */
function packInto(studyDir: string, packageDir: string): string {
  const copyDir = mkdtempSync(join(tmpdir(), 'spectrumlab-pack-'));
  try {
    const filter = (path: string): boolean => relative(packageDir, path) !== 'node_modules';
    cpSync(packageDir, copyDir, { recursive: true, filter });
    // An installed copy lacks the source that `prepare` compiles.
    const manifest = { ...readPackageJson(packageDir), scripts: undefined };
    writeFileSync(join(copyDir, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
    const path = `${VENDOR_FOLDER}/spectrumlab-${manifest.version}.tgz`;
    const file = join(studyDir, path);
    mkdirSync(dirname(file), { recursive: true });
    // What `npm pack` would write, but seconds sooner.
    if (!existsSync(file))
      create({ file, cwd: copyDir, prefix: 'package', gzip: true, portable: true, sync: true }, readdirSync(copyDir));
    return path;
  } finally {
    rmSync(copyDir, { recursive: true, force: true });
  }
}

/** An entry for this very copy. A checkout is linked, so that the study follows its edits. */
export function localSpec(packageDir: string, studyDir: string): string {
  const packed = isCheckout(packageDir) ? undefined : packInto(studyDir, packageDir);
  return `file:${packed ?? relative(studyDir, packageDir).replaceAll('\\', '/')}`;
}
