import * as column from '../define/column.js';
import * as param from '../define/param.js';
import { didYouMean } from '../errors/suggest.js';

/** What other languages call the same thing. */
const SYNONYMS = new Map(
  Object.entries({
    text: ['string', 'str'],
    number: ['float', 'double', 'real', 'numeric'],
    integer: ['int'],
    boolean: ['bool', 'logical'],
    list: ['array'],
    choice: ['enum'],
    group: ['object'],
    file: ['path'],
  }).flatMap(([name, others]) => others.map((other) => [other, name])),
);

/** Rewords the engine's message for a call such as `column.string()`. Any other message is given back as it is. */
export function explainUnknownBuilder(message: string): string {
  const [, family, name] = /^(column|param)(?:_exports)?\d*\.(\w+) is not a function$/.exec(message) ?? [];
  if (name === undefined) return message;
  const names = Object.keys(family === 'column' ? column : param).sort();
  const hint = didYouMean(SYNONYMS.get(name.toLowerCase()) ?? name, names).replace('`', `\`${family}.`);
  return `there is no \`${family}.${name}\`.${hint} Choose from ${names.join(', ')}.`;
}
