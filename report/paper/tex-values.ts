import { InputError } from '../../pipeline/index.js';
import { titleOf, type Front } from '../page/header.js';
import { elementsIn, hasClass, parseMarkup, texOf } from './tex-markup.js';
import { texOfText } from './tex-text.js';

export interface Macro {
  name: string;
  tex: string;
  /** The stage or file that gives it. */
  source: string;
}

/** The title, authors and abstract, as `\title`, `\author` and `abstract` take them. */
export function frontMacros(front: Front): Macro[] {
  const { authors = [], abstract = '' } = front;
  return Object.entries({
    reportTitle: texOfText(titleOf(front)),
    reportAuthors: authors.map(texOfText).join(' \\and '),
    reportAbstract: abstract
      .trim()
      .split(/\n\s*\n/)
      .map(texOfText)
      .join('\\par '),
  }).map(([name, tex]) => ({ name, tex: tex.trim(), source: 'configs/report.yaml' }));
}

/** What `namedValue` has marked in a section. */
export function macrosIn(html: string, source: string): Macro[] {
  if (!html.includes('<data class="named"')) return [];
  return elementsIn(parseMarkup(html), 'data')
    .filter((element) => hasClass(element, 'named'))
    .map((element) => ({ name: element.attribs.value!, tex: texOf(element), source }));
}

/** A value may be named more than once, as long as it is the same each time. */
export function valuesTex(macros: readonly Macro[]): string {
  const byName = new Map<string, Macro>();
  for (const macro of macros) {
    const first = byName.get(macro.name) ?? macro;
    if (first.tex !== macro.tex) {
      throw new InputError(
        `The name \`${macro.name}\` has two values: \`${first.tex}\` in ${first.source}, and \`${macro.tex}\` in ` +
          `${macro.source}. Give one of them another name.`,
      );
    }
    byName.set(macro.name, first);
  }
  const lines = [...byName.values()].map(({ name, tex }) => `\\newcommand{\\${name}}{${tex}}\n`);
  return `% Written by \`spectrumlab run\`, which replaces any edit.\n${lines.join('')}`;
}
