import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeAtomically } from '../cache/files.js';
import { importsOf } from '../compile/builds.js';
import { isCheckout, STAGE_FOLDERS } from '../compile/sources.js';
import { stampTrees } from '../compile/stamps.js';
import { findLeftovers } from '../leftovers.js';
import { readManifest } from '../manifest.js';
import { REPORT_PAGE } from '../publish.js';
import { forecast } from '../status.js';
import { Study } from '../study.js';
import { IDLE_NOTE, ownerOf, type IdleNote } from './idle.js';
import type { Invocation } from './invocation.js';
import { withOwnStages } from './own-stages.js';

/** The launcher watches over the package's own source. */
function codeOf({ options: { studyDir, buildDir, base } }: Study): string[] {
  const manifests = [buildDir, base?.buildDir ?? buildDir].map((dir) => join(dir, 'manifest.json'));
  if (isCheckout(studyDir)) return manifests;
  const imports = base ? importsOf(studyDir).map((path) => resolve(realpathSync(studyDir), path)) : [];
  return [
    ...manifests,
    ...STAGE_FOLDERS.map((folder) => join(studyDir, folder)),
    ...imports,
    ...(base ? [buildDir] : []),
  ];
}

/** Stamps all that the run consulted, and only then asks afresh whether anything is stale, so no edit can slip between. */
async function proveIdle(invocation: Invocation, finished: Study): Promise<IdleNote | undefined> {
  const stamps = stampTrees([...codeOf(finished), ...finished.consulted]);
  const base = invocation.installation.base ?? invocation.installation;
  const { buildDir } = (await withOwnStages({ ...invocation, installation: base })).installation;
  if (!stamps || buildDir !== finished.options.buildDir) return undefined;

  const study = await Study.open(readManifest(buildDir), { ...finished.options, warn: () => {} });
  const settled = forecast(study, study.manifest.stages).flatMap((item) =>
    item.status === 'cached' && item.toRestore.length + item.product.findings.length === 0 ? item : [],
  );
  const stamped = new Set(stamps.paths);
  const isIdle =
    settled.length === study.manifest.stages.length &&
    study.consulted.every((path) => stamped.has(path)) &&
    findLeftovers(study, new Map(settled.map(({ name, product }) => [name, product]))).paths.length === 0;
  const hasReport = settled.some(({ product }) => REPORT_PAGE in product.fileHashes);
  return isIdle ? { owner: ownerOf(study.options.studyDir, base), hasReport, ...stamps } : undefined;
}

/** After a whole run that went well, lets the next one see at a glance that it has nothing to do. */
export async function noteIfIdle(invocation: Invocation, finished: Study): Promise<void> {
  const { studyDir, cacheDir, overrides } = finished.options;
  if (invocation.args.length > 0 || overrides.length > 0 || cacheDir !== undefined) return;
  try {
    const note = await proveIdle(invocation, finished);
    if (note) writeAtomically(join(studyDir, IDLE_NOTE), JSON.stringify(note), finished.store.scratchDir);
  } catch {
    // The next run takes the long way, and says what is wrong.
  }
}
