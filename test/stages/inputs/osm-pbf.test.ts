import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import Pbf from 'pbf';
import { expect, it } from 'vitest';
import { readFeatures } from '../../../stages/inputs/vectors.js';

/** A message from its fields: bytes, text, a list of signed numbers, or an unsigned one. */
function message(...fields) {
  const pbf = new Pbf();
  for (const [field, value] of fields) {
    if (Array.isArray(value)) pbf.writePackedSVarint(field, value);
    else if (typeof value === 'number') pbf.writeVarintField(field, value);
    else pbf.writeBytesField(field, Buffer.from(value));
  }
  return pbf.finish();
}

function block(type, content) {
  const blob = message([2, content.length], [3, deflateSync(content)]);
  const header = message([1, type], [3, blob.length]);
  return Buffer.concat([Buffer.from([0, 0, 0, header.length]), header, blob]);
}

const steps = (values) => values.map((value, index) => value - (values[index - 1] ?? 0));
const ids = (offsets) => steps(offsets.map((offset) => 5_000_000_000 + offset));

/** Three nodes, and a street for each list of them. */
function extract(...streets) {
  const nodes = message(
    [1, ids([3, 7, 12])],
    [8, steps([450e6, 450.01e6, 450.03e6])],
    [9, steps([70e6, 70.02e6, 70.01e6])],
  );
  const ways = streets.map((refs, index) => [
    3,
    message([1, 41 + index], [2, Uint8Array.of(1)], [3, Uint8Array.of(2)], [8, ids(refs)]),
  ]);
  const words = message([1, ''], [1, 'highway'], [1, 'residential']);
  const data = [message([2, nodes]), message(...ways)].map((group) =>
    block('OSMData', message([1, words], [2, group])),
  );
  const header = block('OSMHeader', message([4, 'OsmSchema-V0.6'], [4, 'DenseNodes']));
  return { name: 'cut.osm.pbf', bytes: Buffer.concat([header, ...data]) };
}

function warningsOf(file, shapes) {
  const warnings = [];
  expect(readFeatures(file, { shapes, onWarning: (text) => warnings.push(text) }).length).toBeGreaterThan(0);
  return warnings;
}

it('warns of the ways that a PBF extract cuts through', () => {
  expect(warningsOf(extract([12, 3, 7], [3, 9, 12], [7, 12, 20]), 'lines')).toEqual([
    expect.stringMatching(/^cut.osm.pbf: .*: 2 \(the first is way 42\)/),
  ]);
});

it('says nothing of complete ways', () => {
  expect(warningsOf(extract([12, 3, 7]), 'lines')).toEqual([]);
  const bytes = readFileSync(new URL('../../fixtures/gis/town.osm.pbf', import.meta.url));
  expect(warningsOf({ name: 'town.osm.pbf', bytes }, 'areas')).toEqual([]);
});
