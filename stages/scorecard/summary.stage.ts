import { column, defineStage } from '../../pipeline/index.js';
import { num } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import asep from './asep.stage.js';
import bands from './bands.stage.js';
import census from './census.stage.js';
import coexistence from './coexistence.stage.js';
import coverage from './coverage.stage.js';
import { claim, entryColumns, type Entry } from './entry.js';
import errata from './errata.stage.js';
import type { Erratum } from './erratum.js';
import hiddenNode from './hidden-node.stage.js';
import interference from './interference.stage.js';
import rate from './rate.stage.js';
import sensing from './sensing.stage.js';

function entryOf({ id, place, evaluated, note, printed_value: printed, right_value: right }: Erratum): Entry {
  const ifNot = { verdict: 'misprint' as const, cause: note };
  return claim(
    {
      id: `erratum/${id}`,
      erratum: id,
      item: `${place}: ${evaluated}`,
      printedValue: printed ?? undefined,
      ifNot,
    },
    printed === null ? 'no value' : num(printed, 4),
    {
      holds: printed !== null && Math.abs(printed - right) <= 1e-7 * Math.abs(right),
      ours: num(right, 4),
      value: right,
    },
  );
}

// Not published: a file that every topic feeds would put any two pull requests in conflict.
export default defineStage({
  name: 'scorecard/summary',
  description: "every chapter's scorecard and the misprints, as one table",
  inputs: { interference, coverage, rate, asep, coexistence, bands, census, hiddenNode, sensing, errata },
  columns: { chapter: column.integer(), ...entryColumns },
  key: ['chapter', 'id'],
  run({ inputs }) {
    const chapters = [
      [1, inputs.interference],
      [2, inputs.coverage],
      [3, inputs.rate],
      [4, inputs.asep],
      [5, inputs.coexistence],
      [5, inputs.bands],
      [6, inputs.census],
      [6, inputs.hiddenNode],
      [7, inputs.sensing],
    ] as const;
    // What our conversion may have done is not counted against the thesis.
    const faults = inputs.errata.filter((row) => row.kind === 'misprint' && row.lies_in !== 'conversion');
    return chapters.flatMap(([chapter, entries]) => {
      const misprints = faults.filter(having({ chapter }));
      return [...entries, ...Array.from(misprints, entryOf)].map((entry) => ({ chapter, ...entry }));
    });
  },
});
