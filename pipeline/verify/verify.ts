import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stageKey } from '../cache/key.js';
import { findProduct, type StoredProduct } from '../cache/product.js';
import { isRecordPath } from '../diff/origins.js';
import { contentOf, readFolder } from '../diff/snapshot.js';
import { statOf } from '../files/stamps.js';
import { inputTestOf } from '../run/inputs.js';
import { requireTablesApart } from '../run/publish.js';
import { withAncestors } from '../graph/graph.js';
import type { StageInfo } from '../graph/manifest.js';
import { runStages, type Outcome, type RunOptions } from '../run/run.js';
import { fingerprintOf } from '../study/lookup.js';
import { Study } from '../study/study.js';
import { firstDeviation } from './determinism.js';
import { orphansOf, resultFilesOf, stalenessOf, type Results } from './staleness.js';

export interface Problem {
  stage: string;
  kind: 'stale' | 'not deterministic';
  faults: string[];
}

export interface Verification {
  outcomes: Outcome[];
  filesCompared: number;
  problems: Problem[];
  /** Committed files that no stage gives. */
  orphans: string[];
}

/** Each stage that gave a table, with the key of what it was made from. */
type Computed = Map<StageInfo, { key: string; product: StoredProduct }>;

function computedIn(study: Study, outcomes: readonly Outcome[]): Computed {
  const products = new Map(
    outcomes.flatMap((outcome) => ('product' in outcome ? [[outcome.name, outcome.product] as const] : [])),
  );
  const stages = study.manifest.stages.filter(({ name }) => products.has(name));
  return new Map(
    stages.map((stage) => {
      const inputs = Object.entries(stage.inputs).map(
        ([alias, name]) => [alias, products.get(name)!.tableHash] as const,
      );
      return [
        stage,
        { key: stageKey(fingerprintOf(study, stage, Object.fromEntries(inputs))), product: products.get(stage.name)! },
      ];
    }),
  );
}

/**
 * Recomputes the targets in `scratchDir`, and compares them with the study's results, which it leaves as they are.
 * Determinism is judged against the study's cache, and by a second computation of what is stale for no known reason.
 */
export async function verifyStudy(
  study: Study,
  scratchDir: string,
  options: Omit<RunOptions, 'force'>,
): Promise<Verification> {
  const { stages } = study.manifest;
  requireTablesApart(study, withAncestors(stages, options.targets));
  const committed = readFolder(join(study.artifactsDir, 'results'), 'committed');
  const fresh = await Study.open(study.manifest, { ...study.options, artifactsDir: scratchDir, cacheDir: undefined });
  const outcomes = await runStages(fresh, { ...options, force: false });
  const computed = computedIn(fresh, outcomes);
  const results: Results = {
    committed,
    recomputed: readFolder(join(scratchDir, 'results'), 'recomputed'),
    store: fresh.store,
  };
  // A stage may publish under a hidden name or through a link, which `readFolder` passes over.
  for (const path of [...computed].flatMap(([stage, { product }]) => resultFilesOf(stage, product))) {
    for (const [{ files }, dir] of [
      [committed, study.artifactsDir],
      [results.recomputed, scratchDir],
    ] as const) {
      const fullPath = join(dir, 'results', path);
      if (!files.has(path) && statOf(fullPath)?.isFile()) files.set(path, contentOf(readFileSync(fullPath)));
    }
  }

  const problems: Problem[] = [];
  const witnessed = new Set<StageInfo>();
  const witness = (stage: StageInfo, { store }: Study, product: StoredProduct | undefined): void => {
    if (!product) return;
    witnessed.add(stage);
    const fault = firstDeviation(
      stage,
      { store, product },
      { store: fresh.store, product: computed.get(stage)!.product },
    );
    if (fault) problems.push({ stage: stage.name, kind: 'not deterministic', faults: [fault] });
  };
  for (const [stage, { key }] of computed) witness(stage, study, findProduct(study.store, key));

  const stale = [...computed]
    .map(([stage, { product }]) => ({ stage, ...stalenessOf(stage, product, results) }))
    .filter(({ faults }) => faults.length > 0);
  const troubled = new Set([...stale.map(({ stage }) => stage.name), ...problems.map(({ stage }) => stage)]);
  const unexplained = stale
    .filter(
      ({ stage, hasNewParameters }) =>
        !hasNewParameters &&
        resultFilesOf(stage, computed.get(stage)!.product).some((path) => committed.files.has(path)),
    )
    .map(({ stage }) => stage)
    .filter((stage) => !withAncestors(stages, [stage]).some((source) => source !== stage && troubled.has(source.name)));
  const suspects = withAncestors(stages, unexplained).filter((stage) => !witnessed.has(stage));
  if (suspects.length > 0) {
    const again = computedIn(fresh, await runStages(fresh, { ...options, targets: suspects, force: true }));
    for (const stage of suspects) {
      if (again.get(stage)?.key === computed.get(stage)!.key) witness(stage, fresh, again.get(stage)!.product);
    }
  }

  const isInput = inputTestOf(study);
  return {
    outcomes,
    filesCompared: [...results.recomputed.files.keys()].filter((path) => !isRecordPath(path)).length,
    problems: [
      ...problems,
      ...stale.map(({ stage, faults }): Problem => ({ stage: stage.name, kind: 'stale', faults })),
    ],
    orphans: computed.size === stages.length ? orphansOf(results).filter((path) => !isInput(`results/${path}`)) : [],
  };
}
