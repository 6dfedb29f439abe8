// The report's markup as LaTeX. A chapter's rows hold only HTML, so its tables and named values are read back from that.
import { DomUtils, parseDocument } from 'htmlparser2';
import { texOfText } from './tex-text.js';

type Node = ReturnType<typeof parseDocument>['children'][number];
export type Element = ReturnType<typeof DomUtils.findAll>[number];

const COMMANDS: Record<string, string> = {
  strong: 'textbf',
  b: 'textbf',
  em: 'emph',
  i: 'emph',
  code: 'texttt',
  sub: 'textsubscript',
  sup: 'textsuperscript',
};
const BREAKS = ['br', 'p', 'div', 'li', 'summary'];

/** Charts are most of the markup, and hold nothing that is wanted here. */
export function parseMarkup(html: string): Node[] {
  return parseDocument(html.replace(/<svg\b.*?<\/svg>/gs, '')).children;
}

export function hasClass({ attribs }: Element, name: string): boolean {
  return attribs.class?.split(' ').includes(name) ?? false;
}

export function elementsIn(nodes: Node[], ...tags: string[]): Element[] {
  return DomUtils.findAll(({ name }) => tags.includes(name), nodes);
}

/** KaTeX keeps a formula's source beside what it has typeset. */
function formulaOf({ children }: Element): string {
  return DomUtils.textContent(elementsIn(children, 'annotation')).replace(/\s+/g, ' ');
}

function texOfNode(node: Node): string {
  if (!('attribs' in node)) return texOfText(DomUtils.textContent(node));
  if (hasClass(node, 'katex')) return `\\ensuremath{${formulaOf(node)}}`;
  const inner = node.children.map(texOfNode).join('');
  if (Object.hasOwn(COMMANDS, node.name)) return `\\${COMMANDS[node.name]}{${inner}}`;
  return BREAKS.includes(node.name) ? ` ${inner} ` : inner;
}

export function texOf({ children }: Element): string {
  return children.map(texOfNode).join('').replace(/ +/g, ' ').trim();
}

/** About how many characters wide it is set. */
export function lengthOf(node: Node): number {
  if (!('attribs' in node)) return DomUtils.textContent(node).length;
  if (hasClass(node, 'katex'))
    return formulaOf(node)
      .replace(/\\[a-z]+/gi, 'x')
      .replace(/[{}^_ ]/g, '').length;
  return node.children.reduce((sum, child) => sum + lengthOf(child), 0);
}
