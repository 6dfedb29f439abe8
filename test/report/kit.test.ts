import { expect, it } from 'vitest';
import { fixed, listOf, num } from '../../report/kit/format.js';
import { markup } from '../../report/kit/html.js';

it('text stays text in a template, and markup stays markup', () => {
  const text = `</p><b a="'&`;
  expect(markup`<p>${[text, false, markup`<i>${0}</i>`]}</p>`.markup).toBe(
    '<p>&lt;/p&gt;&lt;b a=&quot;&#39;&amp;<i>0</i></p>',
  );
});

it('numbers read as in print', () => {
  expect([num(50000), num(-0.00012), num(1e-9), num(1234.5678), num(0.99996, 3), fixed(-0.01, 1)]).toEqual([
    '50,000',
    '−1.2 × 10⁻⁴',
    '10⁻⁹',
    '1,234.57',
    '1',
    '0.0',
  ]);
  expect(listOf([1, 2, Infinity])).toBe('1, 2 and ∞');
});
