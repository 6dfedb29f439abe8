import { createRequire } from 'node:module';

export const fileOf = (content, name = 'list.csv') => ({ name, bytes: Buffer.from(content) });

/** A sheet is its rows, or `{ rows, merges }`. */
export function workbookOf(sheets, bookType = 'xlsx') {
  const { utils, write } = createRequire(import.meta.url)('@e965/xlsx');
  const book = utils.book_new();
  for (const [name, sheet] of Object.entries(sheets)) {
    const cells = utils.aoa_to_sheet(sheet.rows ?? sheet, { UTC: true });
    cells['!merges'] = sheet.merges?.map(utils.decode_range);
    utils.book_append_sheet(book, cells, name);
  }
  return write(book, { type: 'buffer', bookType });
}

export function refusalOf(read) {
  try {
    read();
  } catch (error) {
    if (error.name === 'InputError') return error.message;
    throw error;
  }
  throw new Error('The file was read.');
}
