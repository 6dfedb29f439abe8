import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { COMMAND, inScratchDir, profileNode, report, timeAndMemory } from './measure.js';

const HEADER = ['name', 'lat', 'lon', 'channel', 'erp_kw', 'height_m'];

function listOf(count: number): (string | number)[][] {
  const row = (index: number) => [
    `Site ${index}`,
    44 + (index % 997) / 500,
    7 + (index % 991) / 500,
    21 + (index % 40),
    2.5,
    30,
  ];
  return [['Transmitters'], HEADER, ...Array.from({ length: count }, (_, index) => row(index))];
}

function csvOf(count: number): string {
  return listOf(count)
    .map((row) => `${row.join(';').replaceAll('.', ',')}\r\n`)
    .join('');
}

function xlsxOf(count: number): Buffer {
  return write(utils.book_new(utils.aoa_to_sheet(listOf(count), { dense: true })), {
    type: 'buffer',
    compression: true,
  }) as Buffer;
}

export default function (): void {
  const cases = [
    ['CSV', 50_000, csvOf],
    ['CSV', 500_000, csvOf],
    ['xlsx', 50_000, xlsxOf],
  ] as const;
  for (const [form, count, save] of cases) {
    const cost = inScratchDir((dir) => {
      writeFileSync(join(dir, 'list'), save(count));
      return profileNode([...COMMAND, '-C', dir, 'inspect', 'transmitters', 'list']);
    });
    report(`inspect ${count} transmitters, ${form}`, timeAndMemory(cost), '');
  }
}
