import { column, type RowOf } from '../../pipeline/index.js';

export const erratumColumns = {
  id: column.text(),
  chapter: column.integer(),
  /** A gap is something that the thesis leaves undefined or unclear; a misprint is wrong as it stands. */
  kind: column.text<'misprint' | 'gap'>(),
  place: column.text(),
  /** In TeX. */
  printed_form: column.text(),
  right_form: column.text(),
  /** What is evaluated, and where. */
  evaluated: column.text(),
  /** Empty where the printed form has no value. */
  printed_value: column.optional(column.number()),
  right_value: column.number(),
};

export type Erratum = RowOf<typeof erratumColumns>;
