import { canonicalJson } from '../formats/canonical.js';
import { worstOf, type Changes, type FileChange, type Reading, type TableChange } from './changes.js';
import { compareTable, wholeTable } from './compare-table.js';
import { limitsFor, type Limits } from './noise.js';
import { changedParameters, mayFeed, roleOf } from './parameters.js';
import { discrepanciesIn, readFigure } from './result-files.js';
import { filesOfTable, readTable, tablesIn, type ResultTable } from './result-table.js';
import type { Snapshot } from './snapshot.js';

/** The parts of a figure that new random draws cannot alter. */
const TITLES = /^(title|number)$|\.(axis|legend)\.title$/;

type Versions = { before: ResultTable; after: ResultTable };

/** Labels a derived result like the results it comes from. If none of those moved, it is labelled as changed. */
function inherited(readings: Reading[]): Reading {
  const worst = worstOf(readings);
  return worst === 'none' ? 'changed' : worst;
}

/** Labels each table from its own values first, then again using the labels of the tables that it comes from. */
function compareTables(versions: readonly Versions[], limits: Limits): TableChange[] {
  const own = versions.map(({ before, after }) => compareTable(before, after, limits, 'none').reading);
  return versions.map(({ before, after }) => {
    const sources = own.filter((_, index) => mayFeed(versions[index]!.after, after));
    return compareTable(before, after, limits, inherited(sources));
  });
}

/** A figure has no standard errors, so it is labelled like the tables. A new title always counts as changed. */
function compareFile(path: string, base: Snapshot, head: Snapshot, tables: readonly TableChange[]): FileChange {
  const status = !base.files.has(path) ? 'added' : head.files.has(path) ? 'modified' : 'removed';
  const published = readFigure(status === 'removed' ? base : head, path);
  const figure = published && { number: published.number, title: published.title };
  if (status !== 'modified') return { path, status, reading: 'changed', figure };

  const found = discrepanciesIn(path, base, head);
  if (found.every(({ isRounding }) => isRounding)) {
    return { path, status, reading: found.length > 0 ? 'rounding' : 'none', figure };
  }
  if (figure && found.some(({ place }) => TITLES.test(place))) return { path, status, reading: 'changed', figure };
  const readings = tables.map(({ reading }) => reading).filter((reading) => reading !== 'rounding');
  return { path, status, reading: inherited(readings), figure };
}

/** Puts figure 5.10 after 5.9. */
function padded(path: string): string {
  return path.replace(/\d+/g, (digits) => digits.padStart(6, '0'));
}

export function compareSnapshots(base: Snapshot, head: Snapshot): Changes {
  const differs = (path: string): boolean => base.files.get(path) !== head.files.get(path);
  const [inBase, inHead] = [new Set(tablesIn(base)), new Set(tablesIn(head))];
  const stages = [...new Set([...inBase, ...inHead])].filter((stage) => filesOfTable(stage).some(differs)).sort();

  const versions = stages
    .filter((stage) => inBase.has(stage) && inHead.has(stage))
    .map((stage) => ({ before: readTable(base, stage), after: readTable(head, stage) }));
  const limits = limitsFor(versions.map(({ after }) => after));
  const tables = [
    ...compareTables(versions, limits).filter(({ reading }) => reading !== 'none'),
    ...stages.filter((stage) => !inBase.has(stage)).map((stage) => wholeTable(readTable(head, stage), 'added')),
    ...stages.filter((stage) => !inHead.has(stage)).map((stage) => wholeTable(readTable(base, stage), 'removed')),
  ];

  const ofTables = new Set(stages.flatMap(filesOfTable));
  const files = [...new Set([...base.files.keys(), ...head.files.keys()])]
    .filter((path) => differs(path) && !ofTables.has(path))
    .sort((a, b) => (padded(a) < padded(b) ? -1 : 1))
    .map((path) => compareFile(path, base, head, tables))
    .filter(({ reading }) => reading !== 'none');

  const listed = versions.flatMap(({ before, after }) => changedParameters(before, after));
  const parameters = [...new Map(listed.map((change) => [canonicalJson(change), change])).values()];
  const reading = worstOf([
    ...[...tables, ...files].map((change) => change.reading),
    ...parameters.map(({ name }): Reading => (roleOf(name) === 'model' ? 'changed' : 'noise')),
  ]);
  return { version: 1, base: base.label, head: head.label, reading, limitZ: limits.moveZ, parameters, tables, files };
}
