import { defineStage, type OutputOf, type Table } from '../../pipeline/index.js';
import { pairName, SCENARIO_NAMES, SCENARIOS } from '../hidden-node/params.js';
import { lineName, PREDICTOR_NAMES } from '../hidden-node/predictors.js';
import quantiles from '../hidden-node/quantiles.stage.js';
import regression from '../hidden-node/regression.stage.js';
import statistical from '../hidden-node/statistical.stage.js';
import towns from '../hidden-node/towns.stage.js';
import { fixed, num } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { claim, scorecardTable, withoutOriginalData, type Basis, type Entry, type Subject } from './entry.js';
import lines from './printed-lines.stage.js';
import printed from './printed-margins.stage.js';

type Printed = OutputOf<typeof printed>;
type TownRow = OutputOf<typeof towns>;

const NOT_PUBLIC = "The thesis's buildings and paths in Bologna are not public, nor is its ray tracer.";
/** A unit in the last printed digit. */
const DIGIT_DB = 0.01;

const dB = (value: number): string => `${fixed(value, 2)} dB`;
const sourceOf = ({ file }: TownRow): string => `(${file ?? 'stand-in buildings'})`;
const basisOf = (...used: TownRow[]): Basis => (used.some(({ file }) => file === null) ? 'stand-in data' : 'real data');

function subjectOf(kind: string, item: string, row: Printed, printedValue: number): Subject {
  const { scenario, tv_m, radio_m, protection_pct } = row;
  return {
    id: `${kind}/${scenario}/${tv_m}/${radio_m}/${protection_pct}`,
    table: protection_pct > 99 ? '6.4' : '6.3',
    printedValue,
    group: kind === 'rays' && protection_pct === 99 ? 'ray-traced margin at 99 %' : undefined,
    item: `${item} at ${num(protection_pct)} %: ${SCENARIO_NAMES[scenario].toLowerCase()}, ${pairName(row)}`,
  };
}

function causeOf(printedDb: number, { margin_db, variant_db }: OutputOf<typeof statistical>): string {
  const [gapDb, variantGapDb] = [Math.abs(margin_db - printedDb), Math.abs(variant_db - printedDb)];
  if (gapDb < 1.5 * DIGIT_DB) return 'The last digit only; the thesis states neither its distance nor its μ.';
  if (variantGapDb > gapDb / 2) return 'unknown';
  return `Likely a departure from P.1546's correction for the receiver's height: the variant of section 6.2 gives ${dB(variant_db)}.`;
}

function statisticalEntry(row: Printed, ours: OutputOf<typeof statistical> | undefined): Entry {
  const printedDb = row.statistical_db!;
  const ifNot = ours && { cause: causeOf(printedDb, ours) };
  const finding = ours && {
    holds: dB(ours.margin_db) === dB(printedDb),
    ours: dB(ours.margin_db),
    value: ours.margin_db,
  };
  return claim({ ...subjectOf('statistical', 'Statistical margin', row, printedDb), ifNot }, dB(printedDb), finding);
}

/** The tables repeat the values under the figures, so where they differ one is misprinted. */
function copyEntry(row: Printed, all: Table<Printed>): Entry {
  const { scenario, protection_pct, table_db } = row;
  const [source] = all.filter(having({ scenario, protection_pct, figure_db: table_db! }));
  const figure = `Figure 6.${8 + SCENARIOS.indexOf(scenario)}`;
  const cause = source
    ? `The table has the figure's value for ${pairName(source)}.`
    : 'Our copy does not show which is right.';
  const subject = subjectOf('copy', `The table against ${figure}`, row, table_db!);
  const finding = { holds: false, ours: `${dB(row.figure_db)}, as under the thesis's figure`, value: row.figure_db };
  return claim({ ...subject, ifNot: { verdict: 'misprint', cause } }, dB(table_db!), finding);
}

export default defineStage({
  name: 'scorecard/hidden-node',
  description: 'Tables 6.3 to 6.5 against our results',
  inputs: { printed, lines, towns, quantiles, statistical, regression },
  ...scorecardTable,
  run({ inputs }) {
    const caseOf = ({ tv_m, radio_m, protection_pct }: Printed) => ({ tv_m, radio_m, protection_pct });
    const tabled = inputs.printed.filter((row) => row.table_db !== null);

    const worked = inputs.printed.filter((row) => row.statistical_db !== null);
    const byFormula = Array.from(worked, (row) => {
      const [ours] = inputs.statistical.filter(having({ town: row.scenario, ...caseOf(row) }));
      return statisticalEntry(row, ours);
    });
    const byRays = Array.from(tabled, (row) => {
      const [town] = inputs.towns.filter(having({ scenario: row.scenario }));
      const [ours] = inputs.quantiles.filter(having({ town: town?.town, ...caseOf(row) }));
      const subject = subjectOf('rays', 'Ray-traced margin', row, row.table_db!);
      if (!town || !ours) return claim(subject, dB(row.table_db!), undefined);
      const text = `${fixed(ours.margin_db, 1)} dB ${sourceOf(town)}`;
      const result = { ours: text, value: ours.margin_db, basis: basisOf(town) };
      return withoutOriginalData(subject, dB(row.table_db!), NOT_PUBLIC, result);
    });
    const studied = inputs.towns.objects();
    const fits = Array.from(inputs.lines, ({ slope, intercept_db, ...line }) => {
      const [ours] = inputs.regression.filter(having({ town: 'all', ...line }));
      const subject = {
        id: `line/${line.predictor}/${line.tv_m}/${line.radio_m}`,
        table: '6.5',
        item: `Margin against ${PREDICTOR_NAMES[line.predictor]}, ${pairName(line)}`,
      };
      const result = ours && {
        ours: `${lineName(ours.slope, ours.intercept_db)} ${sourceOf(studied[0]!)}`,
        basis: basisOf(...studied),
      };
      return withoutOriginalData(subject, lineName(slope, intercept_db), NOT_PUBLIC, result);
    });
    const miscopied = tabled.filter((row) => row.table_db !== row.figure_db);
    return [...byFormula, ...byRays, ...fits, ...Array.from(miscopied, (row) => copyEntry(row, inputs.printed))];
  },
});
