import { column, defineStage } from '../../pipeline/index.js';
import type { Setting } from '../bands/params.js';
import type { Layout } from '../bands/sites.stage.js';
import config from './printed-bands.config.js';

export default defineStage({
  name: 'scorecard/printed-shares',
  description: 'the cells of Tables 5.8 and 5.9 as printed',
  config,
  params: ['sensitivity_dbm', 'hexagonal', 'list'],
  columns: {
    layout: column.text<Layout>(),
    frequency_mhz: column.number('MHz'),
    setting: column.text<Setting>(),
    sensitivity_dbm: column.number('dBm'),
    covered_pct: column.number('%'),
  },
  run: ({ params }) =>
    (['hexagonal', 'list'] as const).flatMap((layout) =>
      params[layout].flatMap((row) =>
        params.sensitivity_dbm.map((sensitivity_dbm, index) => ({
          ...row,
          layout,
          sensitivity_dbm,
          covered_pct: row.covered_pct[index]!,
        })),
      ),
    ),
});
