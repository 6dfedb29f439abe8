import { defineStage, type OutputOf, type Table } from '../../../pipeline/index.js';
import errata from '../../../stages/scorecard/errata.stage.js';
import misprints from '../../../stages/scorecard/misprints.stage.js';
import { having } from '../../../stages/shared/tables.js';
import { markup, num, section, sectionColumns, table, typeset, type Html } from '../../kit/blocks.js';

function errataTable(number: string, title: string, caption: string, rows: Table<OutputOf<typeof errata>>): Html {
  const side = (form: string, value: number | null): Html =>
    markup`${typeset(form)}<br><strong>${value === null ? 'no value' : num(value, 4)}</strong>`;
  return table({
    number,
    title,
    caption,
    header: ['Where, and what is evaluated', 'As printed', 'Right'],
    textColumns: 3,
    rowIds: rows.array('id').map((id) => `erratum-${id}`),
    rows: Array.from(rows, (row) => [
      markup`${row.place}<small>${row.evaluated}</small>`,
      side(row.printed_form, row.printed_value),
      side(row.right_form, row.right_value),
    ]),
  });
}

export default defineStage({
  name: 'report/errata',
  description: 'the misprints, each with both forms evaluated',
  inputs: { errata, misprints },
  columns: sectionColumns,
  run: ({ inputs }) => [
    section(
      'errata',
      'Errata',
      markup`<p>"As printed" means as printed in our copy, a text conversion, so a fault may be the conversion's and not the
        author's. Where a formula and its defining integral part ways, the integral decides. Every figure uses the right form.</p>`,
      errataTable(
        'E.1',
        'Misprinted formulas and statements',
        'Under each form is the value that it gives.',
        inputs.errata.filter(having({ kind: 'misprint' })),
      ),
      table({
        number: 'E.2',
        title: 'Misprinted values',
        caption: 'The scorecard lists the values that differ for other reasons.',
        header: ['Value', 'As printed', 'Ours'],
        textColumns: 3,
        rows: Array.from(inputs.misprints, (entry) => [
          markup`<a href="#${entry.anchor}">${entry.item}</a><small>${entry.cause}</small>`,
          entry.printed,
          entry.ours,
        ]),
      }),
      errataTable(
        'E.3',
        'Gaps',
        'Statements that need a qualification. They are not counted as misprints.',
        inputs.errata.filter(having({ kind: 'gap' })),
      ),
    ),
  ],
});
