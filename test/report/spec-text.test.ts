import { expect, test } from 'vitest';
import { curveChart } from '../../report/charts/curves.js';
import { renderSvg } from '../../report/charts/svg.js';
import { specText } from '../../report/page/spec-text.js';
import { compare } from '../pipeline/diff/snapshots.js';

function figureWith(slope) {
  const curve = (series, gain) => Array.from({ length: 30 }, (_, x) => ({ series, x, y: gain * x + 0.25 }));
  const lines = [...curve('low', 1.5), ...curve('high', slope)];
  const markers = lines.map((point) => ({ ...point, low: point.y - 1, high: point.y + 2 })).slice(5, 20);
  const spec = curveChart('Gain', [{ x: { title: 'x' }, y: { title: 'y', domain: [0, 200] }, lines, markers }]);
  return { version: 1, id: 'figure-8.1', number: '8.1', title: 'Two curves', spec };
}

const ownTransform = {
  ...figureWith(3),
  spec: {
    data: { values: [3, 1, 4, 1, 5, 9, 2, 6].map((y, x) => ({ kind: x < 3 || x > 5 ? 'a' : 'b', x, y })) },
    transform: [{ filter: 'datum.y > 1' }],
    mark: 'point',
    encoding: { x: { field: 'x' }, y: { field: 'y' }, color: { field: 'kind' } },
  },
};
const files = (text) => ({ 'figures/figure-8.1.json': text });

test.each([figureWith(3), ownTransform])(
  'a committed spec draws as the figure does, and diffs as no change',
  async (figure) => {
    const text = specText(figure);
    expect(text).toContain('flatten');
    expect((await renderSvg('a', JSON.parse(text).spec)).markup).toBe((await renderSvg('a', figure.spec)).markup);
    expect(compare(files(JSON.stringify(figure)), files(text)).reading).toBe('none');
  },
);

test('a changed curve is one changed line, which diff reports', () => {
  const [before, after] = [specText(figureWith(3)), specText(figureWith(3.5))];
  const oldLines = before.split('\n');
  expect(after.split('\n').filter((line, index) => line !== oldLines[index])).toEqual([
    expect.stringMatching(/^ *"y":\[0.25,3.75,7.25,/),
  ]);
  expect(compare(files(JSON.stringify(figureWith(3))), files(after)).reading).toBe('changed');
});
