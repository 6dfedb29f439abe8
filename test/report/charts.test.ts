import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { curveChart } from '../../report/charts/curves.js';
import { describeChart } from '../../report/charts/describe.js';
import { chartCsv } from '../../report/charts/exports.js';
import { mapChart } from '../../report/charts/map.js';
import { renderSvg } from '../../report/charts/svg.js';
import { explorerRows } from '../../report/explorers/chart.js';
import { channelRuns } from '../../report/explorers/census-map.js';
import { settingOf } from '../../report/explorers/explorer.js';
import { EXPLORERS } from '../../report/explorers/index.js';
import { jsonScript } from '../../report/kit/html.js';
import { arrange } from '../../report/page/arrange.js';

describe('a chart of curves', () => {
  const spec = curveChart('', [
    {
      x: { title: 'SNR (dB)' },
      y: { title: 'Errors', log: true, domain: [1e-3, 1] },
      lines: [0.5, 0.01, 0].map((y, x) => ({ series: '=a', x, y })),
      markers: [{ series: '=a', x: 1, y: 0.02, low: 0, high: 2 }],
    },
  ]);

  it('keeps in its CSV the true values that it draws off the panel', async () => {
    expect((await renderSvg('f', spec)).markup).not.toMatch(/NaN|Infinity/);
    expect(chartCsv(spec)).toBe(
      "drawn_as,series,SNR (dB),Errors,low,high\nline,'=a,0,0.5,,\nline,'=a,1,0.01,,\nline,'=a,2,0,,\nmarker,'=a,1,0.02,0,2\n",
    );
  });

  it('is told in words', () => {
    expect(describeChart(spec)).toBe('Up: Errors, on a log scale. Across: SNR (dB), 0 to 2. =a: falls from 0.5 to 0.');
  });
});

it("a map's CSV and description give its cells back, north up", () => {
  const classes = [
    { label: 'low', color: '#ffffff' },
    { label: 'high', color: '#000000' },
  ];
  const raster = { columns: 2, rows: 2, classAt: (column, row) => (row === 0 ? column : column === 0 ? 1 : null) };
  const spec = mapChart({ title: 'Level', classes }, [
    { extent: { westKm: 0, eastKm: 4, southKm: 10, northKm: 12 }, raster },
  ]);
  expect(chartCsv(spec)).toBe('east_km,north_km,Level\n1,10.5,low\n3,10.5,high\n1,11.5,high\n');
  expect(describeChart(spec)).toBe('Level, by share of the map: high on 67\u00a0%; low on 33\u00a0%.');
});

it('no text ends the element that holds it as JSON', () => {
  const text = fc.string({ unit: fc.constantFrom('</script>', '<!--', '<script', '"', '\\', '\n', ' ', 'x') });
  fc.assert(
    fc.property(text, (name) => {
      const [, json] = /^<script[^>]*>([^<]*)<\/script>$/.exec(jsonScript('data', { name }).markup);
      expect(JSON.parse(json)).toEqual({ name });
    }),
  );
});

it("a study's own chapter follows the numbered ones, and an insert its section", () => {
  const tables = [['glossary'], ['mine'], ['chapter-10'], ['chapter-5.4', 'a', 'b'], ['chapter-5'], ['findings']].map(
    (ids) => ids.map((id) => ({ id })),
  );
  const inserts = [
    { id: 'rest', after: 'a', isBuiltIn: true },
    { id: 'close', after: 'chapter-5.4', isBuiltIn: true },
    { id: 'last', after: 'chapter-5.4' },
    { id: 'next', after: 'between' },
    { id: 'between', after: 'a' },
  ];
  expect(
    arrange([inserts, ...tables])
      .flat()
      .map(({ id }) => id)
      .join(' '),
  ).toBe('findings chapter-5 chapter-5.4 a between next rest b close last chapter-10 mine glossary');
  expect(() => arrange([inserts])).toThrow('no such section');
});

it('names channels in runs', () => {
  expect([[21, 22, 23, 30, 59, 60], []].map(channelRuns)).toEqual(['21–23, 30, 59–60', 'none']);
});

it.each(EXPLORERS)('$id draws finite curves at any setting, from a first one that is on its sliders', (explorer) => {
  const controls = Object.entries(explorer.controls);
  for (const [, { stops, initial }] of controls) if (stops) expect(stops).toContain(initial);
  const form = fc.record(
    Object.fromEntries(
      controls.map(([key, { stops, options }]) => [
        key,
        stops ? fc.nat(stops.length - 1).map(String) : fc.constantFrom(...Object.keys(options)),
      ]),
    ),
  );
  fc.assert(
    fc.property(form, (values) =>
      explorerRows(explorer, settingOf(explorer, values)).every(({ x, y }) => Number.isFinite(x + y)),
    ),
    { numRuns: 12 },
  );
});
