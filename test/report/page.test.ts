import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openInBrowser, skipBrowser } from '../support/browser.js';
import { makeQuick, Workspace } from '../support/cli.js';

const FIGURES = '1.1 1.2 1.3 1.4 1.5 2.1 2.2 2.3 2.4 3.1 3.2 3.3 3.4 3.5 4.1 4.2 7.5 7.C'.split(' ');

describe.skipIf(skipBrowser)('the report in Chromium', () => {
  let opened;
  beforeAll(async () => (opened = await openInBrowser((await makeQuick(new Workspace()).run()).report)));
  afterAll(() => opened?.browser.close());

  it('logs nothing and asks for nothing', () => {
    expect([opened.errors, opened.requests]).toEqual([[], []]);
  });

  it.each(FIGURES)('draws Figure %s with lines, markers and a verdict', async (number) => {
    const figure = opened.page.locator(`[id="figure-${number}"]`);
    expect(await figure.locator('.mark-line path').count()).toBeGreaterThan(1);
    expect(await figure.locator('.role-mark.mark-symbol path').count()).toBeGreaterThan(5);
    expect(await figure.locator('.agreement').innerText()).toMatch(/agree/);
  });

  it('opens with the scorecard, every line of which has a link', async () => {
    expect(await opened.page.locator('main > section').first().getAttribute('id')).toBe('scorecard');
    const lines = await opened.page.locator('#scorecard tbody tr').count();
    const counts = await opened.page.locator('.tally strong').allInnerTexts();
    expect(counts.reduce((sum, count) => sum + Number(count), 0)).toBe(lines);
    expect(await opened.page.locator('#scorecard tbody a[href]').count()).toBe(lines);
  });

  it('draws a point with too few errors as a bound', async () => {
    const layers = await opened.page.locator('[id="figure-4.1"] .role-mark.mark-symbol').all();
    const markers = await Promise.all(layers.map((layer) => layer.locator('path').count()));
    // Three INRs, nine SNRs and two timings, most with no error at all in so few trials: none may be lost.
    expect(markers.reduce((sum, count) => sum + count)).toBe(54);
    expect(await opened.page.locator('[id="figure-4.1"] figcaption').innerText()).toContain('upper end');
  });

  it('has unique ids, links that land, and the font of every equation', async () => {
    const faults = await opened.page.evaluate(() => {
      const ids = [...document.querySelectorAll('[id]')].map(({ id }) => id);
      const loaded = [...document.fonts].filter((font) => font.status === 'loaded').map((font) => font.family);
      const used = [
        ...document.querySelectorAll('.katex-html .mord, .katex-html .op-symbol, .katex-html .delimsizing'),
      ];
      return [
        ...ids.filter((id, index) => ids.indexOf(id) !== index),
        ...[...document.querySelectorAll('a[href^="#"]')]
          .map(({ hash }) => hash.slice(1))
          .filter((id) => !ids.includes(id)),
        ...used.map((node) => getComputedStyle(node).fontFamily.split(',')[0]).filter((name) => !loaded.includes(name)),
      ];
    });
    expect(faults).toEqual([]);
    expect(await opened.page.locator('main').innerText()).not.toMatch(/NaN|undefined|Infinity|\[object/);
  });
});
