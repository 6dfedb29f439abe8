import { defineConfig, param } from '../../pipeline/index.js';

const positive = (description: string): param.Param<number> => param.number(description, { above: 0 });
const mast = { height_m: positive('Mast height, m.'), erp_dbm: param.number('ERP, dBm.') };
const losses = param.group('A table of coverage lost, by distance.', {
  distance_km: param.list(positive('A column, km.'), 20),
  rows: param.list(
    param.group('A row.', {
      ...mast,
      stations: param.integer('LTE base stations.', { atLeast: 1 }),
      guard_km: positive('The guard distance that the row gives, km.'),
      loss_pct: {
        ...param.list(param.number('Percentage points.', { atLeast: 0, atMost: 100 }), 20),
        uniqueItems: false,
      },
    }),
    20,
  ),
});

export default defineConfig({
  topic: 'printed/coexistence',
  params: {
    receivers: param.integer("The receivers behind each of the thesis's cells, which set its noise.", { atLeast: 1 }),
    guard: losses,
    cumulative: losses,
    target: param.group('The distance that a throughput needs.', {
      ...mast,
      time_pct: positive('Percentage of time.'),
      target_mbps: positive('Throughput of a station, Mbit/s.'),
      distance_km: positive('The distance, km.'),
    }),
    median_fall: param.list(
      param.group('How far LTE lowers the median SINR.', {
        ...mast,
        distance_km: positive('The distance, km.'),
        fall_db: positive('The fall, dB.'),
      }),
      10,
    ),
    close_within: param.assumed(
      param.group('The largest gaps that count as close.', {
        guard_km: positive('To a guard distance, km.'),
        median_db: positive('To a fall of the median SINR, dB.'),
        target_km: positive('To the distance that a throughput needs, km.'),
      }),
      'one step of the tables; a gap between two plotted curves, read in whole decibels; and half a step.',
    ),
    blocked_pct: positive('The share of users that the LTE network blocks by itself, %.'),
  },
  check: (values) =>
    (['guard', 'cumulative'] as const)
      .filter((key) => values[key].rows.some(({ loss_pct }) => loss_pct.length !== values[key].distance_km.length))
      .map((key) => ({ key: `${key}.rows`, message: 'must each have one loss_pct for every distance_km.' })),
});
