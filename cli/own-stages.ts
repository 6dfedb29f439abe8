import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { currentBuild } from '../pipeline/compile/builds.js';
import { stampOf, untouchedBuild } from '../pipeline/files/stamps.js';
import type * as StudyCompiler from '../packaging/study.js';
import { readManifest } from '../pipeline/graph/manifest.js';
import { hasOwnStages, studyDirOf } from '../pipeline/study/study-dir.js';
import type { Invocation } from './invocation.js';

/** If the study has stages of its own, compiles them and points the invocation at that build. */
export async function withOwnStages(invocation: Invocation): Promise<Invocation> {
  const { installation, flags } = invocation;
  const studyDir = studyDirOf(flags.C, () => readManifest(installation.buildDir).topics);
  if (!hasOwnStages(studyDir)) return invocation;

  const rootDir = realpathSync(studyDir);
  // An upgrade rewrites the manifest, so its stamp changes even if its path and content do not.
  const compilerId = `${installation.buildDir} ${stampOf(join(installation.buildDir, 'manifest.json'))}`;
  const compile = async (outDir: string, read: Set<string>): Promise<void> => {
    const compilerUrl = pathToFileURL(join(installation.buildDir, 'study-compiler.js')).href;
    const { compileStudy } = (await import(compilerUrl)) as typeof StudyCompiler;
    await compileStudy(installation, rootDir, outDir, read);
  };
  const buildDir = untouchedBuild(rootDir, compilerId) ?? (await currentBuild(rootDir, compilerId, compile));
  return { ...invocation, installation: { ...installation, buildDir, base: installation } };
}
