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
  /** Where the fault lies. `conversion` is for one that our text conversion is as likely to have made as the author. */
  lies_in: column.text<'formula' | 'sentence' | 'conversion'>(),
  /** What the thesis has right nearby, or why its results are not touched. */
  note: column.text(),
};

export type Erratum = RowOf<typeof erratumColumns>;
