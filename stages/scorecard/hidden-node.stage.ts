import { defineStage, type OutputOf } from '../../pipeline/index.js';
import { pairName, SCENARIO_NAMES, SCENARIOS } from '../hidden-node/params.js';
import { lineName, PREDICTOR_NAMES } from '../hidden-node/predictors.js';
import quantiles from '../hidden-node/quantiles.stage.js';
import regression from '../hidden-node/regression.stage.js';
import statistical from '../hidden-node/statistical.stage.js';
import towns from '../hidden-node/towns.stage.js';
import { fixed, num } from '../shared/numbers.js';
import { where } from '../shared/rows.js';
import { claim, entryColumns, type Entry, type Subject } from './entry.js';
import lines from './printed-lines.stage.js';
import printed from './printed-margins.stage.js';

type Printed = OutputOf<typeof printed>;
type TownRow = OutputOf<typeof towns>;

const NOT_PUBLIC = "The thesis's buildings and paths in Bologna are not public, nor is its ray tracer.";
/** A unit in the last printed digit. */
const DIGIT_DB = 0.01;

const dB = (value: number): string => `${fixed(value, 2)} dB`;
const sourceOf = ({ file }: TownRow): string => `(${file ?? 'stand-in buildings'})`;

function subjectOf(kind: string, item: string, row: Printed): Subject {
  const { scenario, tv_m, radio_m, protection_pct } = row;
  return {
    id: `${kind}/${scenario}/${tv_m}/${radio_m}/${protection_pct}`,
    anchor: protection_pct > 99 ? 'table-6.4' : 'table-6.3',
    item: `${item} at ${num(protection_pct)} %: ${SCENARIO_NAMES[scenario].toLowerCase()}, ${pairName(row)}`,
  };
}

function withOtherData(subject: Subject, printedText: string, ours: string | undefined): Entry {
  if (!ours) return claim(subject, printedText, undefined);
  return { ...subject, printed: printedText, ours, verdict: 'needs the original data', cause: NOT_PUBLIC };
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
  const finding = ours && { holds: dB(ours.margin_db) === dB(printedDb), ours: dB(ours.margin_db) };
  return claim({ ...subjectOf('statistical', 'Statistical margin', row), ifNot }, dB(printedDb), finding);
}

/** The tables repeat the values under the figures, so where they differ one is misprinted. */
function copyEntry(row: Printed, all: Printed[]): Entry {
  const { scenario, protection_pct, table_db } = row;
  const [source] = where(all, { scenario, protection_pct, figure_db: table_db! });
  const figure = `Figure 6.${8 + SCENARIOS.indexOf(scenario)}`;
  return {
    ...subjectOf('copy', `The table against ${figure}`, row),
    printed: dB(table_db!),
    ours: `${dB(row.figure_db)}, as under the thesis's figure`,
    verdict: 'misprint',
    cause: source
      ? `The table has the figure's value for ${pairName(source)}.`
      : 'Our copy does not show which is right.',
  };
}

export default defineStage({
  name: 'scorecard/hidden-node',
  description: 'Tables 6.3 to 6.5 against our results',
  inputs: { printed, lines, towns, quantiles, statistical, regression },
  columns: entryColumns,
  key: ['id'],
  publish: 'results',
  run({ inputs }) {
    const [stated, studied] = [inputs.printed.objects(), inputs.towns.objects()];
    const caseOf = ({ tv_m, radio_m, protection_pct }: Printed) => ({ tv_m, radio_m, protection_pct });
    const tabled = stated.filter(({ table_db }) => table_db !== null);

    const byFormula = stated
      .filter(({ statistical_db }) => statistical_db !== null)
      .map((row) =>
        statisticalEntry(row, where(inputs.statistical.objects(), { town: row.scenario, ...caseOf(row) })[0]),
      );
    const byRays = tabled.map((row) => {
      const [town] = where(studied, { scenario: row.scenario });
      const ours = town && where(inputs.quantiles.objects(), { town: town.town, ...caseOf(row) })[0];
      const text = ours && `${fixed(ours.margin_db, 1)} dB ${sourceOf(town)}`;
      return withOtherData(subjectOf('rays', 'Ray-traced margin', row), dB(row.table_db!), text);
    });
    const fits = inputs.lines.objects().map(({ slope, intercept_db, ...line }) => {
      const [ours] = where(inputs.regression.objects(), { town: 'all', ...line });
      const subject = {
        id: `line/${line.predictor}/${line.tv_m}/${line.radio_m}`,
        anchor: 'table-6.5',
        item: `Margin against ${PREDICTOR_NAMES[line.predictor]}, ${pairName(line)}`,
      };
      const text = ours && `${lineName(ours.slope, ours.intercept_db)} ${sourceOf(studied[0]!)}`;
      return withOtherData(subject, lineName(slope, intercept_db), text);
    });
    const miscopied = tabled.filter((row) => row.table_db !== row.figure_db).map((row) => copyEntry(row, stated));
    return [...byFormula, ...byRays, ...fits, ...miscopied];
  },
});
