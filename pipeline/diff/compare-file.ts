// A figure or another file has no standard errors, so it takes its verdict from what feeds it.
import { inherited, type FileChange, type Reading, type TableChange } from './changes.js';
import type { Origin } from './origins.js';
import { isUnder, type Role, type SettingChange } from './parameters.js';
import { discrepanciesIn, readFigure, type Discrepancy } from './result-files.js';
import { isBinary, type Snapshot } from './snapshot.js';

/** The parts of a figure that new random draws cannot alter. */
const TITLES = /^(title|number)$|\.(axis|legend)\.title$/;
const PLOTTED_DATA = /\.(data\.values|datasets)\b/;
const NUMBER = /[-+−]?\d[\d.,]*(e[-+]?\d+)?/gi;
/** What a key does to a file that it reaches through no published table. */
const UNTESTED: Record<Role, Reading> = { seed: 'scenario', trials: 'scenario', model: 'changed' };

export interface Causes {
  tables: readonly TableChange[];
  parameters: readonly SettingChange[];
  origins: ReadonlyMap<string, Origin>;
}

/** Whether more than numbers differs: words, a colour, a new line. Noise does not explain that. */
function isReworded({ place, before, after }: Discrepancy): boolean {
  if (PLOTTED_DATA.test(place) || (typeof before === 'number' && typeof after === 'number')) return false;
  const wording = (value: unknown): unknown => (typeof value === 'string' ? value.replace(NUMBER, '#') : value);
  return wording(before) !== wording(after);
}

/** Release 0.1.0 recorded no origins. A table is then taken to feed a figure that shows one of its moves. */
function guessOrigin(found: readonly Discrepancy[], tables: readonly TableChange[]): Origin {
  const shown = new Set(found.map(({ before, after }) => JSON.stringify([before, after])));
  const feeding = tables.filter(({ moves }) =>
    moves.some(({ before, after }) => shown.has(JSON.stringify([before, after]))),
  );
  return { tables: feeding.map(({ stage }) => stage), keys: [] };
}

export function compareFile(path: string, base: Snapshot, head: Snapshot, causes: Causes): FileChange {
  const status = !base.files.has(path) ? 'added' : head.files.has(path) ? 'modified' : 'removed';
  const published = readFigure(status === 'removed' ? base : head, path);
  const figure = published && { number: published.number, title: published.title };
  const verdict = (reading: Reading): FileChange => ({ path, status, reading, figure });
  if (status !== 'modified') return verdict('changed');

  const found = discrepanciesIn(path, base, head);
  if (found.every(({ isRounding }) => isRounding)) return verdict(found.length > 0 ? 'rounding' : 'none');
  if (figure && found.some(({ place }) => TITLES.test(place))) return verdict('changed');

  const { tables, keys } = causes.origins.get(path) ?? guessOrigin(figure ? found : [], causes.tables);
  const reading = inherited([
    ...causes.tables.filter(({ stage }) => tables.includes(stage)).map((table) => table.reading),
    ...causes.parameters.filter(({ name }) => keys.some((key) => isUnder(key, name))).map(({ role }) => UNTESTED[role]),
  ]);
  const isEdited = reading === 'noise' && !isBinary(head.files.get(path)!) && found.some(isReworded);
  return verdict(isEdited ? 'changed' : reading);
}
