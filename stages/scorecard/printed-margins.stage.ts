import { column, defineStage } from '../../pipeline/index.js';
import type { Scenario } from '../hidden-node/params.js';
import { pairColumns } from '../hidden-node/town.js';
import config from './printed-hidden-node.config.js';

export default defineStage({
  name: 'scorecard/printed-margins',
  description: 'the hidden node margins as the thesis prints them',
  config,
  params: ['margins'],
  columns: {
    scenario: column.text<Scenario>(),
    ...pairColumns,
    protection_pct: column.number('%'),
    figure_db: column.number('dB'),
    table_db: column.optional(column.number('dB')),
    statistical_db: column.optional(column.number('dB')),
  },
  key: ['scenario', 'tv_m', 'radio_m', 'protection_pct'],
  run: ({ params }) =>
    params.margins.map(({ table_db = null, statistical_db = null, ...row }) => ({ ...row, table_db, statistical_db })),
});
