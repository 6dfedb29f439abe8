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
/** The page sets these on a line of their own. */
const BREAKS = ['br', 'p', 'div', 'li', 'small', 'summary'];
const spaced = ({ name }: Element, text: string): string => (BREAKS.includes(name) ? ` ${text} ` : text);

export function parseMarkup(html: string): Node[] {
  // Charts are most of the markup, and hold nothing that is wanted here.
  const text = html.replace(/<svg\b.*?<\/svg>/gs, '');
  // No line is to break within 6 × 10⁻⁵.
  return parseDocument(text.replace(/ ([×±]) (?=\d)/g, '\u00a0$1\u00a0')).children;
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
  if (node.name === 'small') return spaced(node, `{\\footnotesize ${inner}}`);
  return Object.hasOwn(COMMANDS, node.name) ? `\\${COMMANDS[node.name]}{${inner}}` : spaced(node, inner);
}

export function texOf({ children }: Element): string {
  return children.map(texOfNode).join('').replace(/ +/g, ' ').trim();
}

/** Plain text that is about as wide as the node is set, and has its spaces where a line may break. */
export function outlineOf(node: Node): string {
  if (!('attribs' in node)) return DomUtils.textContent(node);
  if (hasClass(node, 'katex'))
    return formulaOf(node)
      .replace(/\\[a-z]+/gi, 'x')
      .replace(/[{}^_ ]/g, '');
  return spaced(node, node.children.map(outlineOf).join(''));
}
