// How a new study's package.json names spectrumlab, so that `npm ci` finds it on another machine.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { isCheckout } from '../../pipeline/files/sources.js';

export const VENDOR_FOLDER = 'vendor';
const GIT_SPEC = /^(git(\+\w+|hub|lab)?:|bitbucket:|gist:|git@|[\w-][\w.-]*\/[\w.-]+(#|$))|\.git(#|$)/;

type PackageJson = Partial<Record<'dependencies' | 'devDependencies' | 'scripts', Record<string, string>>>;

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

/** Packs an installed copy into the study, and gives the file's path there. Undefined if there is no npm to do it. */
function packInto(studyDir: string, packageDir: string): string | undefined {
  const copyDir = mkdtempSync(join(tmpdir(), 'spectrumlab-pack-'));
  try {
    const filter = (path: string): boolean => relative(packageDir, path) !== 'node_modules';
    cpSync(packageDir, copyDir, { recursive: true, filter });
    // npm 10 runs `prepare` even with --ignore-scripts, and an installed copy lacks the source that it compiles.
    const manifest = { ...readPackageJson(packageDir), scripts: undefined };
    writeFileSync(join(copyDir, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
    let name;
    try {
      name = execSync('npm pack --silent --json=false', { cwd: copyDir, stdio: 'pipe', encoding: 'utf8' }).trim();
    } catch {
      return undefined;
    }
    cpSync(join(copyDir, name), join(studyDir, VENDOR_FOLDER, name), { force: false });
    return `${VENDOR_FOLDER}/${name}`;
  } finally {
    rmSync(copyDir, { recursive: true, force: true });
  }
}

/** An entry for this very copy. A checkout is linked, so that the study follows its edits. */
export function localSpec(packageDir: string, studyDir: string): string {
  const packed = isCheckout(packageDir) ? undefined : packInto(studyDir, packageDir);
  return `file:${packed ?? relative(studyDir, packageDir).replaceAll('\\', '/')}`;
}
