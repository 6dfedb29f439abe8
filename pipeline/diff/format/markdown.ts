import type { Changes } from '../changes.js';
import { outlineOf, type Outline, type OutlineSection } from './outline.js';
import type { Line } from './phrases.js';

/** GitHub takes 65,536 characters in a comment. The rest is for what a workflow adds. */
const MAX_BYTES = 64_000;
const FULL_DETAIL = { lines: 64, moves: 8 };

/** GitHub finds mentions and issue numbers after it has read the escapes, so those are parted by a zero-width space. */
function escaped(text: string): string {
  return text
    .replace(/[\\`*_<>|~&$]|\](?=[([:])|(?<=!)\[|\[(?=\^)|:(?=\/\/|[\w+-]+:)|(?<=www)\./gi, '\\$&')
    .replace(/[@#](?=\w)/g, '$&&#8203;');
}

function inMarkdown(line: Line): string {
  const pieces = line.map((piece) => {
    if (typeof piece === 'string') return escaped(piece);
    if ('strong' in piece) return `**${escaped(piece.strong.trim())}**`;
    return /[`|\\]|^$/.test(piece.code) ? escaped(piece.code) : `\`${piece.code}\``;
  });
  return pieces.join('');
}

/** Within `<summary>`, GitHub reads HTML and not Markdown. */
function inHtml(line: Line): string {
  const safe = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return line
    .map((piece) => (typeof piece === 'string' ? safe(piece) : `<code>${safe(Object.values(piece)[0]!)}</code>`))
    .join('');
}

function sectionBlocks({ title, isFolded, header, rows, note }: OutlineSection): string[] {
  const cells = rows.map((row) => row.map(inMarkdown));
  const lines = header
    ? [header, header.map(() => '---'), ...cells].map((row) => `| ${row.join(' | ')} |`)
    : cells.map(([item]) => `- ${item}`);
  const body = [lines.join('\n'), ...(note ? [note] : [])];
  return isFolded
    ? [`<details><summary>${inHtml(title)}</summary>`, ...body, '</details>']
    : [`### ${inMarkdown(title)}`, ...body];
}

function render({ headline, summary, sections, footer }: Outline): string {
  return `${[`## ${headline}`, summary, ...sections.flatMap(sectionBlocks), inMarkdown(footer)].join('\n\n')}\n`;
}

/** As much detail as fits in a pull-request comment. The lists of moves are shortened before the overviews are. */
export function formatMarkdown(changes: Changes): string {
  const detail = { ...FULL_DETAIL };
  for (;;) {
    const text = render(outlineOf(changes, detail));
    if (Buffer.byteLength(text) <= MAX_BYTES || detail.lines === 1) return text;
    detail[detail.moves > 2 ? 'moves' : 'lines'] /= 2;
  }
}
