import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { canonicalJson } from '../../../pipeline/formats/canonical.js';
import { formatCsv } from '../../../pipeline/formats/csv.js';
import { column } from '../../../pipeline/index.js';
import { decodeTable, encodeTable } from '../../../pipeline/cache/table.js';

it('canonical JSON ignores key order and keeps infinity apart from null', () => {
  expect(canonicalJson({ b: [Infinity, null], a: 1 })).toBe(canonicalJson({ a: 1, b: [Infinity, null] }));
  expect(JSON.parse(canonicalJson([Infinity, -Infinity, null]))).toEqual([Infinity, -Infinity, null]);
});

it('a stored table reads back the same', () => {
  const columns = { x: column.optional(column.number()), name: column.text() };
  const number = fc.double({ noNaN: true }).map((x) => x + 0);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.option(number), fc.string({ unit: 'grapheme' }))), (rows) => {
      const data = { x: rows.map(([x]) => x), name: rows.map(([, name]) => name) };
      expect(decodeTable(encodeTable(columns, data))).toEqual(data);
    }),
  );
});

it('CSV keeps any text in its cell, and never as a formula', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a1 ,"\n=+-@') }), (text) => {
      const [, [cell, last]] = parse(formatCsv(['a', 'b'], [[text, 'end']]));
      expect([cell.replace(/^'/, ''), last]).toEqual([text, 'end']);
      expect(cell).not.toMatch(/^\s*([=@].|[+-]a)/s);
    }),
  );
  expect(formatCsv(['x'], [['-3.5'], [-Infinity], ['=1+1']])).toBe("x\n-3.5\n-inf\n'=1+1\n");
});
