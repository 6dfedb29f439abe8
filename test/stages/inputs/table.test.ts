import { describe, expect, it } from 'vitest';
import { DecimalMarks, parseNumber } from '../../../stages/inputs/numbers.js';
import { readTable } from '../../../stages/inputs/table.js';

/** The header and the rows, with the numbers of x and y in their plain form. */
function read(content) {
  const table = readTable({ name: 'cases.csv', bytes: Buffer.from(content) }, (heading) =>
    /^\s*[xy]\s*$/.test(heading),
  );
  const marks = new DecimalMarks(table);
  for (const heading of 'xy') marks.consider(table.header.indexOf(heading));
  const cellsOf = (row) =>
    row.cells.map((cell, index) => (table.header[index] === 'site' ? cell : marks.normalise(row, index)));
  return [table.header, ...table.rows.map(cellsOf)];
}

const PLAIN = 'site,x,y\nForlì,0.5,-2\n€ 5,1.25,3\n';

describe('a table is read the same', () => {
  it.each([
    ['plain', PLAIN],
    ['with a BOM and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
    ['with CR alone', PLAIN.replaceAll('\n', '\r')],
    ['as UTF-16 with tabs', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
    ['as big-endian UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
    ['as Windows-1252', Buffer.from(PLAIN.replace('€', '\x80'), 'latin1')],
    [
      'as UTF-8 with a stray Windows-1252 byte',
      Buffer.from(PLAIN.replace('ì', '\xc3\xac').replace('€', '\x80'), 'latin1'),
    ],
    ['with semicolons and decimal commas', PLAIN.replaceAll(',', ';').replaceAll('.', ',')],
    ['with quoted decimal commas', 'site,x,y\nForlì,"0,5",-2\n€ 5,"1,25",3'],
    ['under a title, with blank rows', `Cases; as of May, 2026\n\n${PLAIN.replace('\n€', '\n,,\n\n€')},,\n`],
    ["under Excel's sep line", `sep=;\n${PLAIN.replaceAll(',', ';')}`],
    ['with a delimiter ending each line', PLAIN.replaceAll('\n', ',\n')],
  ])('%s', (_, content) => {
    expect(read(content)).toEqual([
      ['site', 'x', 'y'],
      ['Forlì', '0.5', '-2'],
      ['€ 5', '1.25', '3'],
    ]);
  });
});

it.each([
  ['x,y\n"1,234",1', '`x` is 1,234, which may be a decimal or thousands'],
  ['x;y\n0,5;1.234', '`y` is 1.234'],
  ['x,y\n1,2\n0,5,1', 'cases.csv:3: the row has 3 cells, the header 2'],
  ['x\ty\n0.5\t1.234\n0,5\t2', '`y` is 1.234'],
  ['x,y\n1', 'cases.csv:2: the row has 1 cells'],
  ['x,y\n"1,2', 'Close the quote'],
  ['\n\n', 'is empty'],
  ['<html><table>', 'is HTML or XML'],
  ['PK\x03\x04\0\0', 'not a text table'],
])('%j is refused', (content, message) => expect(() => read(content)).toThrow(message));

it.each([
  ['x,y\n0.5,"1,234"', '1234'],
  ['x,y\n1,"1,234"\n1,0.5', '1234'],
  ['x,y\n1,1.234', '1.234'],
  ['x;y\n1;1,234', '1.234'],
  ['x\ty\n0.5\t1,234\n2\t0,5', '1.234'],
  ['x,y\n0.5,1.234', '1.234'],
  ['x\ty\n0,5\t1,234', '1.234'],
  ['x;y\n1;1.234\n1;1.234.567', '1234'],
  ['x;y\n1;1.234,5', '1234.5'],
  ['x;y\n1.000,5;1.234', '1234'],
])('the rest of %j settles its mark', (content, number) => expect(read(content)[1][1]).toBe(number));

it('a table past a limit is refused', () => {
  expect(() => read(`x,y\n${'1,2\n'.repeat(600_000)}`)).toThrow('more than 500000 rows');
  expect(() => read(`x,y${',z'.repeat(999)}\n`)).toThrow('more than 1000 columns');
  expect(() => read(Buffer.alloc(50_000_001))).toThrow('larger than 50 MB');
});

it('a number is decimal, or inf', () => {
  expect(parseNumber('-inf')).toBe(-Infinity);
  expect([' 1E-5 ', '−3', '+.5', 'Inf', '0x10', '', '1 2', 'NaN'].map(parseNumber)).toEqual([
    ...[1e-5, -3, 0.5, Infinity],
    ...Array(4).fill(undefined),
  ]);
});
