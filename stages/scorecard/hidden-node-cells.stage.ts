import { defineStage, type OutputOf, type Table } from '../../pipeline/index.js';
import { pairName, SCENARIO_NAMES, SCENARIOS } from '../hidden-node/params.js';
import { lineName, PREDICTOR_NAMES } from '../hidden-node/predictors.js';
import quantiles from '../hidden-node/quantiles.stage.js';
import regression from '../hidden-node/regression.stage.js';
import seeds from '../hidden-node/seeds.stage.js';
import statistical from '../hidden-node/statistical.stage.js';
import towns from '../hidden-node/towns.stage.js';
import { fixed, num } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { cellTable, cellOf, type Cell } from './cell.js';
import { claim, onOtherData, printedValue, withoutOriginalData, type Basis, type Subject } from './entry.js';
import config from './printed-hidden-node.config.js';
import lines from './printed-lines.stage.js';
import printed from './printed-margins.stage.js';

type Printed = OutputOf<typeof printed>;
type TownRow = OutputOf<typeof towns>;

const NOT_PUBLIC = "The thesis's buildings and paths in Bologna are not public, nor is its ray tracer.";

const dB = (value: number): string => `${fixed(value, 2)} dB`;
const sourceOf = ({ file }: TownRow): string => `(${file ?? 'stand-in buildings'})`;
const basisOf = (...used: TownRow[]): Basis => (used.some(({ file }) => file === null) ? 'stand-in data' : 'real data');

function subjectOf(kind: string, item: string, row: Printed, printedValue: number): Subject {
  const { scenario, tv_m, radio_m, protection_pct } = row;
  return {
    id: `${kind}/${scenario}/${tv_m}/${radio_m}/${protection_pct}`,
    table: protection_pct > 99 ? '6.4' : '6.3',
    printedValue,
    item: `${item} at ${num(protection_pct)} %: ${SCENARIO_NAMES[scenario].toLowerCase()}, ${pairName(row)}`,
  };
}

function statisticalCell(row: Printed, ours: OutputOf<typeof statistical> | undefined, bound: number): Cell {
  const printedDb = row.statistical_db!;
  const isExplained = ours && Math.abs(ours.variant_db - printedDb) <= Math.abs(ours.margin_db - printedDb) / 2;
  const cause =
    "Likely another form of P.1546's correction for the receiver's height. The variant in section 6.2, inferred from " +
    'these values, closes most of the gap.';
  const subject = {
    ...subjectOf('statistical', 'Statistical margin', row, printedDb),
    ifNot: isExplained ? { cause } : undefined,
  };
  const entry = printedValue(subject, printedDb, 2, ours?.margin_db, { unit: ' dB', decimals: 2, bound });
  return cellOf(row.scenario === 'rural' ? 'statistical/rural' : 'statistical/town', entry);
}

/** The tables repeat the values under the figures, so where they differ one is misprinted. */
function copyCell(row: Printed, all: Table<Printed>): Cell {
  const { scenario, tv_m, radio_m, protection_pct, table_db, figure_db } = row;
  const [source] = all.filter(having({ scenario, protection_pct, figure_db: table_db! }));
  const figure = `Figure 6.${8 + SCENARIOS.indexOf(scenario)}`;
  const cause = source
    ? `The tables have the figure's row for ${pairName(source)}, so either the label or the row was miscopied.`
    : 'The two should be the same. Our copy does not show which is right.';
  const item = `Ray-traced margin against ${figure}: ${SCENARIO_NAMES[scenario].toLowerCase()}, ${pairName(row)}`;
  const subject = { ...subjectOf('copy', '', row, table_db!), item, ifNot: { verdict: 'misprint' as const, cause } };
  const finding = { holds: false, ours: `${dB(figure_db)} in ${figure}`, value: figure_db };
  // A row that is miscopied into both tables is one slip.
  return { line: `copy/${scenario}/${tv_m}/${radio_m}`, ...claim(subject, dB(table_db!), finding) };
}

export default defineStage({
  name: 'scorecard/hidden-node-cells',
  description: 'each value of Tables 6.3 to 6.5 against ours',
  config,
  params: ['close_within_db'],
  inputs: { printed, lines, towns, quantiles, seeds, statistical, regression },
  ...cellTable,
  run({ params, inputs }) {
    const caseOf = ({ tv_m, radio_m, protection_pct }: Printed) => ({ tv_m, radio_m, protection_pct });
    const tabled = inputs.printed.filter((row) => row.table_db !== null);

    const worked = inputs.printed.filter((row) => row.statistical_db !== null);
    const byFormula = Array.from(worked, (row) => {
      const [ours] = inputs.statistical.filter(having({ town: row.scenario, ...caseOf(row) }));
      return statisticalCell(row, ours, params.close_within_db);
    });
    const byRays = Array.from(tabled, (row) => {
      const [town] = inputs.towns.filter(having({ scenario: row.scenario }));
      const [ours] = inputs.quantiles.filter(having({ town: town?.town, ...caseOf(row) }));
      const subject = subjectOf('rays', 'Ray-traced margin', row, row.table_db!);
      const bySeed = inputs.seeds.filter(having({ town: town?.town, ...caseOf(row) })).array('margin_db');
      const spreadDb = bySeed.length > 1 ? Array.from(bySeed) : [];
      const result = town && ours && onOtherData(ours.margin_db, basisOf(town), spreadDb, { unit: ' dB', decimals: 1 });
      return cellOf('rays', withoutOriginalData(subject, dB(row.table_db!), NOT_PUBLIC, result));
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
      return cellOf('lines', withoutOriginalData(subject, lineName(slope, intercept_db), NOT_PUBLIC, result));
    });
    const miscopied = tabled.filter((row) => row.table_db !== row.figure_db);
    return [...byFormula, ...byRays, ...fits, ...Array.from(miscopied, (row) => copyCell(row, inputs.printed))];
  },
});
