import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { readTopology } from '../../../stages/inputs/topology.js';

it('reads the atlas as JSON.parse does, with the corners of each arc', () => {
  const bytes = readFileSync(createRequire(import.meta.url).resolve('world-atlas/countries-10m.json'));
  const [{ topology, corners }, whole] = [readTopology(bytes), JSON.parse(bytes.toString())];
  expect(JSON.stringify(topology) === JSON.stringify(whole)).toBe(true);
  const { scale, translate } = whole.transform;
  const expected = whole.arcs.map((arc) =>
    [Math.min, Math.max].map((pick) =>
      [0, 1].map((axis) => {
        let sum = 0;
        return translate[axis] + scale[axis] * pick(...arc.map((step) => (sum += step[axis])));
      }),
    ),
  );
  expect(String(corners) === String(expected)).toBe(true);
});
