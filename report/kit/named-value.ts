import { InputError } from '../../pipeline/index.js';
import { num } from './format.js';
import { markup, type Content, type Html } from './html.js';

/** TeX takes only letters, and keeps names that start with `end`. Its own start with a capital or have none. */
const MACRO_NAME = /^(?!end)[a-z]+[A-Z][A-Za-z]*$/;

/** Shows a value, and makes it a macro of `values.tex`. */
export function namedValue(name: string, value: Content): Html {
  if (typeof name !== 'string' || !MACRO_NAME.test(name)) {
    throw new InputError(
      `\`${name}\` cannot name a LaTeX macro. Join two or more words of the letters a to z, as in \`coverageAtTenDb\`, ` +
        'and do not start with `end`.',
    );
  }
  if (value === undefined || value === null || value === false || Number.isNaN(value))
    throw new InputError(`The value named \`${name}\` is ${value as string}. Give it a number or text.`);
  return markup`<data class="named" value="${name}">${typeof value === 'number' ? num(value, Number.isInteger(value) ? 15 : 6) : value}</data>`;
}
