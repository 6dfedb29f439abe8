// What a heading says, whatever its letter case, accents, spaces and punctuation.
import { unitNamed, type Quantity } from './units.js';

const MAX_HEADING_LENGTH = 100;
const MAX_UNIT_LENGTH = 10;

/** Something that a table may have a column for. */
export interface Field {
  /** Its key under the format's `columns`. */
  key: string;
  /** A heading that would do, for messages. */
  example: string;
  /** The usual headings, in plain form and less their unit. The earliest that a table has is taken. */
  stems: readonly RegExp[];
  quantity?: Quantity;
  /** A usual heading counts only with its unit. */
  needsUnit?: boolean;
}

export interface Meaning {
  stem: string;
  unit?: string;
}

/** `Max. E.R.P. in dB(W)` is Max, ERP, dBW. */
export function wordsOf(heading: string): string[] {
  return heading
    .slice(0, MAX_HEADING_LENGTH)
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}^]/gu, '')
    .replace(/(?<!\p{L})(\p{L})\.(?=\p{L}(?!\p{L}))/gu, '$1')
    .replace(/(dB) ?\((k?W|mW?)\)/gi, '$1$2')
    .replace(/(?<![a-z])(m|ft)(agl|asl|amsl)(?![a-z])/gi, '$1 $2')
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word !== '' && word.toLowerCase() !== 'in');
}

export function plain(heading: string): string {
  return wordsOf(heading).join('').toLowerCase();
}

export function rankOf({ stems }: Field, stem: string): number {
  return stems.findIndex((pattern) => pattern.test(stem));
}

/** Parts the unit from a heading: a word of it, or the end of a usual heading written solid, as `erpkw`. */
export function meaningOf(heading: string, field: Field): Meaning {
  return meaningOfWords(wordsOf(heading), field);
}

function meaningOfWords(words: readonly string[], field: Field): Meaning {
  const { quantity } = field;
  const solid = words.join('');
  if (!quantity) return { stem: solid.toLowerCase() };

  const units = words.map((word) => unitNamed(quantity, word));
  const stated = new Set(units.filter((unit) => unit !== undefined));
  if (stated.size === 1) {
    return {
      stem: words
        .filter((_, index) => !units[index])
        .join('')
        .toLowerCase(),
      unit: [...stated][0],
    };
  }
  for (let cut = Math.max(1, solid.length - MAX_UNIT_LENGTH); cut < solid.length; cut++) {
    const [stem, unit] = [solid.slice(0, cut).toLowerCase(), unitNamed(quantity, solid.slice(cut))];
    if (unit && rankOf(field, stem) >= 0) return { stem, unit };
  }
  return { stem: solid.toLowerCase() };
}

export function isUsualHeading(heading: string, fields: readonly Field[]): boolean {
  const words = /[a-z]/i.test(heading) ? wordsOf(heading) : [];
  return words.length > 0 && fields.some((field) => rankOf(field, meaningOfWords(words, field).stem) >= 0);
}

const SUBHEADING =
  /^(|d|m|s|deg(rees?)?|decimaldegrees|dd|dms|min(utes?)?|sec(onds?)?|[nsew]|ns|ew|db|agl|a?m?sl|erp|eirp|wgs84)$/;

/** A cell of a second header row, which holds units or the parts of an angle. */
export function isSubheading(cell: string, quantities: readonly Quantity[]): boolean {
  return wordsOf(cell).every(
    (word) => SUBHEADING.test(word.toLowerCase()) || quantities.some((quantity) => unitNamed(quantity, word)),
  );
}
