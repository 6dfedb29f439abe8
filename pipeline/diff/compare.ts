import { canonicalJson } from '../formats/canonical.js';
import { worstOf, type Changes, type Reading, type TableChange } from './changes.js';
import { compareFile } from './compare-file.js';
import { compareTable, wholeTable } from './compare-table.js';
import { estimatesOf, limitsFor, type Limits } from './noise.js';
import { isRecordPath, recordsIn } from './origins.js';
import { changedParameters, changedUses, type Settings } from './parameters.js';
import { filesOfTable, readTable, requireWholeTables, tablesIn, type ResultTable } from './result-table.js';
import type { Snapshot } from './snapshot.js';

type Versions<Side = ResultTable> = { before: Side; after: Side };

/** Release 0.1.0 did not record what a table reads. A table upstream has no parameter that this one lacks. */
function feeds(source: ResultTable, table: ResultTable): boolean {
  if (table.tables) return table.tables.includes(source.stage);
  const names = [...source.parameters.keys()];
  return estimatesOf(source).length > 0 && names.every((name) => table.parameters.has(name));
}

/** Judges each table after the tables that it reads, as it may take its verdict from them. */
function compareTables(versions: readonly Versions[], limits: Limits): TableChange[] {
  const judged = new Map<Versions, TableChange | undefined>();
  const judge = (pair: Versions): TableChange | undefined => {
    if (!judged.has(pair)) {
      judged.set(pair, undefined);
      const sources = versions.filter(({ after }) => feeds(after, pair.after));
      const upstream = worstOf(sources.map((source) => judge(source)?.reading ?? 'none'));
      judged.set(pair, compareTable(pair.before, pair.after, limits, upstream));
    }
    return judged.get(pair);
  };
  return versions.map((pair) => judge(pair)!);
}

/** Puts figure 5.10 after 5.9. */
function padded(path: string): string {
  return path.replace(/\d+/g, (digits) => digits.padStart(6, '0'));
}

export function compareSnapshots(base: Snapshot, head: Snapshot): Changes {
  [base, head].forEach(requireWholeTables);
  const differs = (path: string): boolean => base.files.get(path) !== head.files.get(path);
  const stages = [...new Set([...tablesIn(base), ...tablesIn(head)])]
    .filter((stage) => filesOfTable(stage).some(differs))
    .sort();
  const isIn = ({ files }: Snapshot, stage: string): boolean => filesOfTable(stage).every((path) => files.has(path));

  const versions = stages
    .filter((stage) => isIn(base, stage) && isIn(head, stage))
    .map((stage) => ({ before: readTable(base, stage), after: readTable(head, stage) }));
  const limits = limitsFor(versions.map(({ after }) => after));
  const tables = [
    ...compareTables(versions, limits).filter(({ reading }) => reading !== 'none'),
    ...stages.filter((stage) => !isIn(base, stage)).map((stage) => wholeTable(readTable(head, stage), 'added')),
    ...stages.filter((stage) => !isIn(head, stage)).map((stage) => wholeTable(readTable(base, stage), 'removed')),
  ];

  const [oldRecords, records] = [recordsIn(base), recordsIn(head)];
  const recordVersions = [...records].flatMap(([path, after]): Versions<Settings>[] =>
    oldRecords.has(path) ? [{ before: oldRecords.get(path)!, after }] : [],
  );
  const settings = [...versions, ...recordVersions].flatMap(({ before, after }) => changedParameters(before, after));
  const uses = recordVersions.flatMap(({ before, after }) => changedUses(before, after));
  const origins = new Map([...oldRecords.values(), ...records.values()].flatMap(({ files }) => [...files]));

  const ofTables = new Set(stages.flatMap(filesOfTable));
  const files = [...new Set([...base.files.keys(), ...head.files.keys()])]
    .filter((path) => differs(path) && !ofTables.has(path) && !isRecordPath(path))
    .sort((a, b) => (padded(a) < padded(b) ? -1 : 1))
    .map((path) => compareFile(path, base, head, { tables, parameters: [...settings, ...uses], origins }))
    .filter(({ reading }) => reading !== 'none');

  // A script or variable is named only beside a result that it may have changed.
  const isChanged = ({ reading }: { reading: Reading }): boolean => reading === 'changed';
  const suspects = [
    ...versions
      .filter(({ after }) => tables.some((table) => table.stage === after.stage && isChanged(table)))
      .flatMap(({ before, after }) => changedUses(before, after)),
    ...uses.filter(({ name }) => files.some((file) => isChanged(file) && origins.get(file.path)?.keys.includes(name))),
  ];
  const listed = [...settings, ...suspects].map(({ name, before, after }) => ({ name, before, after }));
  const parameters = [...new Map(listed.map((change) => [canonicalJson(change), change])).values()];
  const reading = worstOf([
    ...[...tables, ...files].map((change) => change.reading),
    ...settings.map(({ role }): Reading => (role === 'model' ? 'changed' : 'noise')),
  ]);
  return { version: 1, base: base.label, head: head.label, reading, limitZ: limits.moveZ, parameters, tables, files };
}
