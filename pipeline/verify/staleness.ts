// Where the results in a study's folder differ from those just computed, by more than rounding.
import type { StoredProduct } from '../cache/product.js';
import type { Store } from '../cache/store.js';
import { compareColumns } from '../diff/compare-table.js';
import { clipped, counted, describeKey, describeValue } from '../diff/format/phrases.js';
import { matchRows } from '../diff/match-rows.js';
import { isRecordPath, pathsListedIn, readRecord, recordPathOf } from '../diff/origins.js';
import { changedParameters, type Settings } from '../diff/parameters.js';
import { discrepanciesIn } from '../diff/result-files.js';
import { filesOfTable, readTable, tablesIn, type ResultTable, type Row } from '../diff/result-table.js';
import { roundsTo } from '../diff/rounding.js';
import { RESULTS_FOLDER, type Snapshot } from '../diff/snapshot.js';
import { isInputError } from '../errors/errors.js';
import type { StageInfo } from '../graph/manifest.js';
import { decodeTable, rowsOf } from '../cache/table.js';

export interface Results {
  committed: Snapshot;
  recomputed: Snapshot;
  /** Holds the recomputed tables at full precision. */
  store: Store;
}

export interface Staleness {
  faults: string[];
  /** Other parameters made the committed table, which explains any difference. */
  hasNewParameters?: boolean;
}

export function rowsIn(store: Store, { tableHash }: StoredProduct): Row[] {
  const data = decodeTable(store.getObject(tableHash));
  const names = Object.keys(data);
  return rowsOf(data).map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index]!])));
}

function versus(committed: unknown, recomputed: unknown): string {
  return `committed ${describeValue(committed)}, recomputed ${describeValue(recomputed)}`;
}

function cellFaults(committed: ResultTable, recomputed: ResultTable, exactRows: readonly Row[]): string[] {
  const exactOf = new Map(recomputed.rows.map((row, index) => [row, exactRows[index]!]));
  const { pairs, added, removed } = matchRows(committed, recomputed);
  const columns = [...recomputed.columns].filter(([name]) => committed.columns.has(name));
  return [
    ...pairs.flatMap(({ key, before, after }) =>
      columns
        // Compare with the unrounded value, so that an edited last digit is not mistaken for rounding.
        .filter(
          ([name, column]) =>
            before[name] !== after[name] && !roundsTo(exactOf.get(after)![name]!, before[name]!, column),
        )
        .map(([name]) => `\`${name}\` at ${describeKey(key)}: ${versus(before[name], after[name])}`),
    ),
    ...added.map(({ key }) => `the row ${describeKey(key)} is not committed`),
    ...removed.map(({ key }) => `the committed row ${describeKey(key)} is not computed`),
  ];
}

function parameterFaults(committed: Settings, recomputed: Settings): string[] {
  return changedParameters(committed, recomputed).map(
    ({ name, before, after }) =>
      `parameter \`${clipped(name)}\`: committed ${describeValue(before)}, now ${describeValue(after)}`,
  );
}

/** A study of release 0.1.0 has no records, and passes without them. */
function recordFaults(stage: string, { committed, recomputed }: Results): string[] {
  const path = recordPathOf(stage);
  if (!committed.files.has(path) || !recomputed.files.has(path)) return [];
  const [old, fresh] = [readRecord(committed, path), readRecord(recomputed, path)];
  const dropped = [...old.files.keys()].filter((file) => !fresh.files.has(file) && committed.files.has(file));
  return [...parameterFaults(old, fresh), ...dropped.map((file) => `it no longer gives ${clipped(file)}`)];
}

function tableStaleness(name: string, product: StoredProduct, results: Results): Staleness {
  const [committed, recomputed] = [readTable(results.committed, name), readTable(results.recomputed, name)];
  const parameters = parameterFaults(committed, recomputed);
  const { added, removed, redeclared } = compareColumns(committed, recomputed);
  const faults = [
    ...parameters,
    ...added.map((column) => `the column \`${column}\` is not committed`),
    ...removed.map((column) => `the committed column \`${clipped(column)}\` is not computed`),
    ...redeclared.map((column) => `the column \`${column}\` is now declared otherwise`),
    ...cellFaults(committed, recomputed, rowsIn(results.store, product)),
  ];
  return { faults, hasNewParameters: parameters.length > 0 };
}

function fileFaults(path: string, { committed, recomputed }: Results): string[] {
  const [first, ...rest] = discrepanciesIn(path, committed, recomputed).filter(({ isRounding }) => !isRounding);
  if (!first) return [];
  const more = rest.length > 0 ? ` (and ${counted(rest.length, 'more place')})` : '';
  return [`${path}, ${clipped(first.place)}: ${versus(first.before, first.after)}${more}`];
}

/** The stage's files, by their paths within the results' folder. */
export function resultFilesOf({ name, publish }: StageInfo, product: StoredProduct): string[] {
  if (publish === 'results') return filesOfTable(name);
  return publish === 'result-files' ? Object.keys(product.fileHashes).map((path) => path.slice('results/'.length)) : [];
}

export function stalenessOf(stage: StageInfo, product: StoredProduct, results: Results): Staleness {
  const { committed, recomputed } = results;
  const differing = resultFilesOf(stage, product).filter(
    (path) => committed.files.get(path) !== recomputed.files.get(path),
  );
  const missing = differing.filter((path) => !committed.files.has(path));
  const faults = missing.map((path) => `${RESULTS_FOLDER}/${path} is missing`);
  try {
    if (stage.publish === 'results')
      return differing.length > 0 && missing.length === 0 ? tableStaleness(stage.name, product, results) : { faults };
    return {
      faults: [
        ...faults,
        ...recordFaults(stage.name, results),
        ...differing.filter((path) => !missing.includes(path)).flatMap((path) => fileFaults(path, results)),
      ],
    };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { faults: [(error as Error).message] };
  }
}

/** Committed results that no stage gives. Other files, such as a README, are the user's own. */
export function orphansOf({ committed, recomputed }: Results): string[] {
  const files = [...committed.files];
  // A copy of a figure under another name still holds the first one's id.
  const isFigure = ([path, text]: [string, string]): boolean => {
    const [, name] = /^figures\/(figure-[^/]+)\.json$/.exec(path) ?? [];
    return name !== undefined && (/"id": ?"([^"]*)"/.exec(text)?.[1] ?? name) === name;
  };
  const recorded = files.flatMap(([path, text]) => (isRecordPath(path) ? [path, ...pathsListedIn(text)] : []));
  const own = [...tablesIn(committed).flatMap(filesOfTable), ...files.filter(isFigure).map(([path]) => path)];
  return [...new Set([...own, ...recorded])]
    .filter((path) => committed.files.has(path) && !recomputed.files.has(path))
    .sort();
}
