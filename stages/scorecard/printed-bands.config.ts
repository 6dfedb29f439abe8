import { defineConfig, param } from '../../pipeline/index.js';
import { SETTINGS } from '../bands/params.js';
import { decibels } from '../shared/params.js';

const positive = (description: string): param.Param<number> => param.number(description, { above: 0 });
const coverage = param.list(
  param.group('A row of the table.', {
    frequency_mhz: positive('The band, MHz.'),
    setting: param.choice('Outdoors, or behind which wall.', SETTINGS),
    covered_pct: {
      ...param.list(param.number('Residents served, %.', { atLeast: 0, atMost: 100 }), 20),
      uniqueItems: false,
    },
  }),
  50,
);

export default defineConfig({
  topic: 'printed/bands',
  params: {
    radius_ratio: param.group("A cell's radius in the low band over that in the high one.", {
      low_mhz: positive('MHz.'),
      high_mhz: positive('MHz.'),
      outdoor: positive('The ratio outdoors.'),
      indoor: positive('The ratio indoors.'),
    }),
    sensitivity_dbm: param.list(decibels("The tables' columns, dBm."), 20),
    hexagonal: coverage,
    list: coverage,
    inferred_within_pct: param.assumed(
      param.number('How near the inferred settings must come to Table 5.8 to account for it, points.', { atLeast: 0 }),
      'they take a round cell for a hexagon, and an even population.',
    ),
  },
  check: (values) =>
    (['hexagonal', 'list'] as const)
      .filter((key) => values[key].some(({ covered_pct }) => covered_pct.length !== values.sensitivity_dbm.length))
      .map((key) => ({ key, message: 'must have, in each row, one covered_pct for every sensitivity_dbm.' })),
});
