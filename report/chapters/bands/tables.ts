import type { OutputOf, Table } from '../../../pipeline/index.js';
import type coverage from '../../../stages/bands/coverage.stage.js';
import { SETTING_NAMES, type Setup } from '../../../stages/bands/params.js';
import type { Layout } from '../../../stages/bands/sites.stage.js';
import type printed from '../../../stages/scorecard/printed-shares.stage.js';
import { having, partition } from '../../../stages/shared/tables.js';
import { fixed, folded, listOf, markup, num, parameterTable, table, type Html } from '../../kit/blocks.js';

export function parameterTables({
  bands,
  sensitivity_dbm,
  outdoor,
  indoor,
}: Pick<Setup, 'bands' | 'sensitivity_dbm' | 'outdoor' | 'indoor'>): Html {
  const margin = ({ sd_db, location_pct }: Setup['outdoor']): string =>
    `σ = ${num(sd_db)} dB, for ${num(location_pct)} % of locations`;
  return folded(
    'Parameters: Tables 5.6 and 5.7',
    parameterTable('5.6', 'Sensitivities and shadowing', {
      Sensitivities: `${listOf(sensitivity_dbm)} dBm`,
      Outdoors: margin(outdoor),
      Indoors: margin(indoor),
    }),
    table({
      number: '5.7',
      title: 'Loss through a wall',
      caption: '',
      header: ['Band', 'Brick (dB)', 'Concrete (dB)'],
      rows: bands.map((band) => [`${band.frequency_mhz} MHz`, num(band.brick_db), num(band.concrete_db)]),
    }),
  );
}

export function coverageTable(
  layout: Layout,
  results: Table<OutputOf<typeof coverage>>,
  stated: Table<OutputOf<typeof printed>>,
  realData: string,
): Html {
  const lines = partition(results.filter(having({ layout })), 'frequency_mhz', 'setting').map((line) => line.objects());
  const cellOf = ({ frequency_mhz, setting, sensitivity_dbm, covered_pct }: OutputOf<typeof coverage>): Html => {
    const [theirs] = stated.filter(having({ layout, frequency_mhz, setting, sensitivity_dbm }));
    return markup`${fixed(covered_pct, 1)}${theirs && markup` <span class="beside">(${fixed(theirs.covered_pct, 1)})</span>`}`;
  };
  return table({
    number: layout === 'hexagonal' ? '5.8' : '5.9',
    title: `Residents served by the ${layout === 'hexagonal' ? 'hexagonal layout' : 'list of sites'}`,
    caption: "Per cent. In brackets is the thesis's value for Bologna, from data that is not public.",
    header: ['Band', 'Where', ...lines[0]!.map(({ sensitivity_dbm }) => `${num(sensitivity_dbm)} dBm`)],
    textColumns: 2,
    rows: lines.map((cells) => [
      cells[0]!.setting === 'outdoor' && `${cells[0]!.frequency_mhz} MHz`,
      SETTING_NAMES[cells[0]!.setting],
      ...cells.map(cellOf),
    ]),
    standIn: lines[0]![0]!.source === 'stand-in' && 'the sites',
    realData,
  });
}
