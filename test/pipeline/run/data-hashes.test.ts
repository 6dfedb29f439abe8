import { expect, it } from 'vitest';
import { dataHashOf } from '../../../pipeline/run/data-hashes.js';

const file = (name, text) => ({ name, bytes: Buffer.from(text) });

it.each(['sides', 'named'])("a data file's hash follows the files in its `%s`, but not their line ends", (field) => {
  const hashWith = (text) =>
    dataHashOf({ ...file('list.csv', 'antenna\npanel.msi\n'), [field]: [file('panel.msi', text)] });
  expect(hashWith('GAIN 12\n')).not.toBe(hashWith('GAIN 15\n'));
  expect(hashWith('GAIN 12\n')).toBe(hashWith('GAIN 12\r\n'));
});
