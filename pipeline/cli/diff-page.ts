import { renderDiffPage } from '../../report/diff/page.js';
import type { Changes } from '../diff/changes.js';
import { outlineOf } from '../diff/format/outline.js';
import { readFigure } from '../diff/result-files.js';
import type { Snapshot } from '../diff/snapshot.js';

const DETAIL = { lines: 500, moves: 40 };

export function formatHtml(changes: Changes, base: Snapshot, head: Snapshot): Promise<string> {
  const figures = changes.files.flatMap(({ path, figure, reading }) =>
    figure && reading !== 'rounding'
      ? { ...figure, before: readFigure(base, path)?.spec, after: readFigure(head, path)?.spec }
      : [],
  );
  return renderDiffPage(outlineOf(changes, DETAIL), figures);
}
