import { defineConfig, param } from '../../pipeline/index.js';
import { heightPair, SCENARIOS } from '../hidden-node/params.js';
import { decibels } from '../shared/params.js';

const line = param.group('A line of Table 6.5.', {
  slope: param.number('dB for each metre or degree.'),
  intercept_db: decibels('dB.'),
});

export default defineConfig({
  topic: 'printed/hidden-node',
  params: {
    margins: param.list(
      param.group('The margins of one scenario, pair of heights and protection.', {
        scenario: param.choice('The scenario.', SCENARIOS),
        ...heightPair,
        protection_pct: param.number('%.', { above: 0, below: 100 }),
        figure_db: decibels('The deterministic margin under Figures 6.8 to 6.10, dB.'),
        table_db: param.optional(decibels('The same in Table 6.3 or 6.4, dB.')),
        statistical_db: param.optional(decibels('The statistical margin there, dB.')),
      }),
      100,
    ),
    close_within_db: param.assumed(
      param.number('The largest gap to a statistical margin that counts as close, dB.', { atLeast: 0 }),
      'margins are planned in whole decibels.',
    ),
    lines: param.list(param.group('A row of Table 6.5.', { ...heightPair, width: line, angle: line }), 20),
  },
});
