import type { Drawing } from './drawing.js';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Markup that is safe as it stands. Anything else that enters a template is escaped. */
export class Html {
  constructor(
    readonly markup: string,
    /** The figures within it. */
    readonly drawings: readonly Drawing[] = [],
  ) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

/** `join` would copy the page's megabytes at each level of nesting. */
function joined(parts: readonly string[]): string {
  return parts.reduce((all, part) => all + part, '');
}

export function toMarkup(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object' && content !== null) return joined(content.map(toMarkup));
  if (content === false || content === null || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (character) => ESCAPES[character]!);
}

/** No-break spaces keep "α = 4" and "10 dB" on one line. */
export function toProse(content: Content): string {
  return toMarkup(content)
    .replace(/[ \t\r\n]+/g, ' ')
    .replace(/ = | dB/g, (match) => match.replaceAll(' ', '\u00a0'));
}

/** The words of inline markup, for a terminal. */
export function toText(html: string): string {
  const characters = new Map(Object.entries(ESCAPES).map(([character, entity]) => [entity, character]));
  return html
    .replace(/<[^>]*>/g, '')
    .replace(/&[#\w]+;/g, (entity) => characters.get(entity) ?? entity)
    .replace(/\s+/g, ' ')
    .trim();
}

export function drawingsOf(content: Content): readonly Drawing[] {
  if (content instanceof Html) return content.drawings;
  return typeof content === 'object' && content !== null ? content.flatMap(drawingsOf) : [];
}

/** The template's own line breaks and indentation count as one space. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Html {
  const parts = strings.map((text, i) => toMarkup(values[i - 1]) + text.replace(/\s*\n\s*/g, ' '));
  return new Html(joined(parts), drawingsOf(values));
}

/** Data for the page's script. No text within it can end the element. */
export function jsonScript(id: string, value: unknown): Html {
  const json = new Html(JSON.stringify(value).replaceAll('<', '\\u003c'));
  return markup`<script type="application/json" id="${id}">${json}</script>`;
}
