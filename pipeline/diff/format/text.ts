import type { Changes } from '../changes.js';
import { outlineOf, type OutlineSection } from './outline.js';
import type { Line } from './phrases.js';

const DETAIL = { lines: 100, moves: 5 };
/** A table wider than this is printed as a list. */
const MAX_WIDTH = 140;

function plain(line: Line): string {
  return line.map((piece) => (typeof piece === 'string' ? piece : Object.values(piece)[0]!)).join('');
}

function bodyOf({ header, rows }: OutlineSection): string[] {
  const cells = rows.map((row) => row.map(plain));
  if (!header) return cells.flat();
  const all = [header, ...cells];
  const widths = header.map((_, index) => Math.max(...all.map((row) => row[index]!.length)));
  if (widths.reduce((sum, width) => sum + width + 2, 0) <= MAX_WIDTH) {
    return all.map((row) =>
      row
        .map((cell, index) => cell.padEnd(widths[index]!))
        .join('  ')
        .trimEnd(),
    );
  }
  return cells.flatMap(([first, ...rest]) => [
    first!,
    ...rest.flatMap((cell, index) => (cell ? [`  ${header[index + 1]!.toLowerCase()}: ${cell}`] : [])),
  ]);
}

export function formatText(changes: Changes): string {
  const { headline, summary, sections, footer } = outlineOf(changes, DETAIL);
  const blocks = sections.map((section) =>
    [plain(section.title), ...bodyOf(section), ...(section.note ? [section.note] : [])].join('\n  '),
  );
  return `${[`${headline}\n${summary}`, ...blocks, plain(footer)].join('\n\n')}\n`;
}
