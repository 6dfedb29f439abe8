import { describe, expect, it } from 'vitest';
import { parseNumber, readTable } from '../../../stages/inputs/table.js';

const read = (content) => readTable('cases.csv', Buffer.from(content), (heading) => /^\s*[xy]\s*$/.test(heading));
const PLAIN = 'site,x,y\nForlì,0.5,-2\n€ 5,1.25,3\n';

describe('a table is read the same', () => {
  it.each([
    ['plain', PLAIN],
    ['with a BOM and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
    ['with CR alone', PLAIN.replaceAll('\n', '\r')],
    ['as UTF-16 with tabs', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
    ['as big-endian UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
    ['as Windows-1252', Buffer.from(PLAIN.replace('€', '\x80'), 'latin1')],
    ['with semicolons and decimal commas', PLAIN.replaceAll(',', ';').replaceAll('.', ',')],
    ['with quoted decimal commas', 'site,x,y\nForlì,"0,5",-2\n€ 5,"1,25",3'],
    ['under a title, with blank rows', `Cases; as of May, 2026\n\n${PLAIN.replace('\n€', '\n,,\n\n€')},,\n`],
    ["under Excel's sep line", `sep=;\n${PLAIN.replaceAll(',', ';')}`],
    ['with a delimiter ending each line', PLAIN.replaceAll('\n', ',\n')],
  ])('%s', (_, content) => {
    const { header, rows } = read(content);
    expect([header, ...rows.map(({ cells }) => cells)]).toEqual([
      ['site', 'x', 'y'],
      ['Forlì', '0.5', '-2'],
      ['€ 5', '1.25', '3'],
    ]);
  });
});

it.each([
  ['x,y\n"1,234",1', 'cases.csv:2: `x` is 1,234, which may be a decimal or thousands'],
  ['x;y\n0,5;1.234', 'cases.csv:2: `y` is 1.234'],
  ['x,y\n1,2\n0,5,1', 'cases.csv:3: the row has 3 cells, the header 2'],
  ['x,y\n1', 'cases.csv:2: the row has 1 cells'],
  ['x,y\n"1,2', 'Close the quote'],
  ['\n\n', 'is empty'],
  ['PK\x03\x04\0\0', 'not a text table'],
])('%j is refused', (content, message) => expect(() => read(content)).toThrow(message));

it('a number is decimal, or inf', () => {
  expect([' 1E-5 ', '−3', '+.5', 'Inf', '0x10', '', '1 2', 'NaN'].map(parseNumber)).toEqual([
    ...[1e-5, -3, 0.5, Infinity],
    ...Array(4).fill(undefined),
  ]);
});
