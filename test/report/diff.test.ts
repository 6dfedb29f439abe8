import { beforeAll, describe, expect, it } from 'vitest';
import { curveChart } from '../../report/charts/curves.js';
import { rasterUrl } from '../../report/charts/raster.js';
import { overlay } from '../../report/diff/overlay.js';
import { figure } from '../pipeline/diff/snapshots.js';
import { openInBrowser, skipBrowser } from '../support/browser.js';
import { Workspace } from '../support/cli.js';
import { initRepository } from '../support/git.js';

const panel = (top, title = 'Gain') => ({
  x: { title: 'x' },
  y: { title, log: true },
  lines: [1, top].map((y, x) => ({ series: 'a', x, y })),
});
const curve = (...panels) => curveChart('', panels);
const map = (shade) => ({
  data: { values: [{ url: rasterUrl(2, 2, () => shade) }] },
  mark: { type: 'image', width: 100, height: 100 },
  encoding: { url: { field: 'url' } },
});

it('lays nothing over a map, or over other panels or axes', () => {
  expect(overlay(curve(panel(10)), curve(panel(100)))).toBeDefined();
  expect(overlay(map(0), map(1))).toBeUndefined();
  expect(overlay(curve(panel(10)), { ...curve(panel(10)), datasets: { named: [] } })).toBeUndefined();
  expect(overlay(curve(panel(10)), curve(panel(10), panel(10)))).toBeUndefined();
  expect(overlay(curve(panel(10)), curve(panel(10, 'Loss')))).toBeUndefined();
});

describe('the HTML diff', () => {
  const study = new Workspace();
  const publish = (...figures) => {
    for (const [path, text] of figures.flatMap(Object.entries)) study.write(`artifacts/results/${path}`, text);
  };

  beforeAll(async () => {
    publish(figure('1.1', curve(panel(1e4))), figure('1.2', map(0)), figure('1.3', curve(panel(10))));
    initRepository(study);
    study.write('outside.csv', 'x\nunpublished\n');
    const fromFile = { data: { url: 'outside.csv' }, mark: 'text', encoding: { text: { field: 'x' } } };
    publish(
      figure('1.1', curve(panel(100)), '<i>Gain</i>'),
      figure('1.2', map(1)),
      figure('1.4', fromFile),
      figure('1.5', { mark: 7 }),
    );
    study.write('diff.html', (await study.cli('diff', '--format', 'html')).stdout);
  });

  it('draws only the figures that changed, from the data within them', () => {
    const page = study.read('diff.html');
    expect([...page.matchAll(/<figure id="figure-(.*?)"/g)].map(([, number]) => number)).toEqual([
      '1.1',
      '1.2',
      '1.4',
      '1.5',
    ]);
    expect(page).toContain('&lt;i&gt;Gain&lt;/i&gt;');
    expect(page.match(/Not drawn/g)).toHaveLength(2);
    expect(page).not.toContain('unpublished');
  });

  it.skipIf(skipBrowser)('puts both curves on one scale, and maps side by side', async () => {
    const { browser, page, errors, requests } = await openInBrowser(study.path('diff.html'));
    try {
      const boxesOf = (selector) =>
        page.locator(selector).evaluateAll((all) => all.map((node) => node.getBoundingClientRect().toJSON()));
      const [before, after] = await boxesOf('[id="figure-1.1"] > .chart .mark-line path');
      // Four decades against two, from the same point.
      expect(before.height / after.height).toBeCloseTo(2, 1);
      expect(before.bottom).toBeCloseTo(after.bottom, 0);
      const [left, right] = await boxesOf('[id="figure-1.2"] image');
      expect(right.top).toBe(left.top);
      expect(right.left).toBeGreaterThan(left.right);
      expect({ errors, requests }).toEqual({ errors: [], requests: [] });
    } finally {
      await browser.close();
    }
  });
});
