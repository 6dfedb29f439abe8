import { defineStage, type Table } from '../../../pipeline/index.js';
import errata from '../../../stages/scorecard/errata.stage.js';
import type { Erratum } from '../../../stages/scorecard/erratum.js';
import misprints from '../../../stages/scorecard/misprints.stage.js';
import { having } from '../../../stages/shared/tables.js';
import { markup, num, section, sectionColumns, table, typeset, type Html } from '../../kit/blocks.js';

function errataTable(number: string, title: string, caption: string, rows: Table<Erratum>): Html {
  const side = (form: string, value: number | null): Html =>
    markup`${typeset(form)}<br><strong>${value === null ? 'no value' : num(value, 4)}</strong>`;
  return table({
    number,
    title,
    caption,
    header: ['Where, and what is evaluated', 'In our copy', 'We use'],
    textColumns: 3,
    rowIds: rows.array('id').map((id) => `erratum-${id}`),
    rows: Array.from(rows, (row) => [
      markup`${row.place}<small>${row.note}</small><small>Evaluated: ${row.evaluated}.</small>`,
      side(row.printed_form, row.printed_value),
      side(row.right_form, row.right_value),
    ]),
  });
}

function misprinted(all: Table<Erratum>, lies_in: Erratum['lies_in']): Table<Erratum> {
  return all.filter(having({ kind: 'misprint', lies_in }));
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
      markup`<p>These are slips in our copy of the thesis, which is a text conversion: we have not seen the original pages. Most are
        settled by the thesis itself, which has the right form nearby. Every figure here uses that form. Under each form is the value that it gives.</p>`,
      errataTable(
        'E.1',
        'Formulas',
        'In our copy, each departs from the integral or the formula that it is derived from.',
        misprinted(inputs.errata, 'formula'),
      ),
      errataTable(
        'E.2',
        'Sentences',
        'In our copy, each says something other than the formula beside it, which is right.',
        misprinted(inputs.errata, 'sentence'),
      ),
      table({
        number: 'E.3',
        title: 'Values',
        caption: "In our copy, each is at odds with the thesis's own formulas or other values.",
        header: ['Value', 'In our copy', 'Expected'],
        textColumns: 3,
        rows: Array.from(inputs.misprints, (entry) => [
          markup`<a href="#${entry.anchor}">${entry.item}</a><small>${entry.cause}</small>`,
          entry.printed,
          entry.ours,
        ]),
      }),
      errataTable(
        'E.4',
        'Likely faults of the conversion',
        'One sign or symbol differs from the same expression a few lines away. The scorecard does not count these.',
        misprinted(inputs.errata, 'conversion'),
      ),
      errataTable(
        'E.5',
        'Notes',
        'These are not errors, but matter to someone who implements the formulas.',
        inputs.errata.filter(having({ kind: 'gap' })),
      ),
    ),
  ],
});
