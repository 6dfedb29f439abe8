import type { OutputOf, Table } from '../../../pipeline/index.js';
import type coverage from '../../../stages/bands/coverage.stage.js';
import type inferred from '../../../stages/bands/inferred.stage.js';
import type { Setup } from '../../../stages/bands/params.js';
import type seeds from '../../../stages/bands/seeds.stage.js';
import type { Layout } from '../../../stages/bands/sites.stage.js';
import type printed from '../../../stages/scorecard/printed-shares.stage.js';
import { having, partition } from '../../../stages/shared/tables.js';
import {
  fixed,
  folded,
  inThesis,
  listOf,
  markup,
  num,
  parameterTable,
  span,
  table,
  unbroken,
  type Content,
  type Html,
} from '../../kit/blocks.js';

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

type Share = OutputOf<typeof coverage>;
/** Undefined outside the thesis's report. */
type Stated = Table<OutputOf<typeof printed>> | undefined;
/** What a table's cell is for. */
type Case = Pick<Share, 'frequency_mhz' | 'setting' | 'sensitivity_dbm'>;

/** Each source has a column for every sensitivity. */
function sharesGrid(
  layout: Layout,
  results: Table<Share>,
  stated: Stated,
  sources: Record<string, (cell: Case, ours: number) => Content>,
): { header: Content[]; textColumns: number; rows: Content[][] } {
  const lines = partition(results.filter(having({ layout })), 'frequency_mhz', 'setting').map((line) => line.objects());
  const thesis = (cell: Case): Content =>
    stated
      ?.filter(having({ layout, ...cell }))
      .array('covered_pct')
      .map((pct) => markup`<span class="beside">${fixed(pct, 1)}</span>`);
  const columns = Object.entries<(typeof sources)[string]>({ ...(stated && { thesis }), ...sources });
  return {
    header: [
      'Band',
      'Wall',
      ...lines[0]!.flatMap(({ sensitivity_dbm }) =>
        columns.map(
          ([name], index) =>
            markup`${index === 0 && num(sensitivity_dbm)}${columns.length > 1 && markup`<small>${name}</small>`}`,
        ),
      ),
    ],
    textColumns: 2,
    rows: lines.map((cells) => [
      cells[0]!.setting === 'outdoor' && unbroken(`${cells[0]!.frequency_mhz} MHz`),
      cells[0]!.setting === 'outdoor' ? 'none' : cells[0]!.setting,
      ...cells.flatMap(({ frequency_mhz, setting, sensitivity_dbm, covered_pct }) =>
        columns.map(([, valueOf]) => valueOf({ frequency_mhz, setting, sensitivity_dbm }, covered_pct)),
      ),
    ]),
  };
}

export function hexagonalTable(
  results: Table<Share>,
  fitted: Table<OutputOf<typeof inferred>>,
  stated: Stated,
  realData: string,
): Html {
  return table({
    number: '5.8',
    title: 'Residents served by the hexagonal layout',
    caption: markup`Per cent, at each sensitivity in dBm.${inThesis(' The inferred columns use settings inferred from the printed ones.')}`,
    ...sharesGrid('hexagonal', results, stated, {
      ...(stated && { inferred: (cell) => fixed(fitted.filter(having(cell)).array('covered_pct')[0]!, 1) }),
      standard: (_, ours) => fixed(ours, 1),
    }),
    realData,
  });
}

export function listTable(
  results: Table<Share>,
  bySeed: Table<OutputOf<typeof seeds>>,
  stated: Stated,
  realData: string,
): Html {
  const isStandIn = bySeed.numRows() > 0;
  const spread = (cell: Case): string => unbroken(span(bySeed.filter(having(cell)).array('covered_pct'), 0));
  return table({
    number: '5.9',
    title: 'Residents served by the list of sites',
    caption: markup`Per cent, at each sensitivity in dBm.${inThesis(" The thesis's values are for Bologna's own sites, which are not public, so ours cannot confirm or contradict them.")}`,
    ...sharesGrid('list', results, stated, {
      [stated ? 'ours' : 'as mapped']: (_, ours) => fixed(ours, 1),
      ...(isStandIn && { [unbroken('5 seeds')]: spread }),
    }),
    standIn: isStandIn && 'the sites',
    realData,
  });
}
