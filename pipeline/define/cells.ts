// A table stores JSON values and typed arrays as text, which is also what `show` prints and a published CSV holds.
import type { ArrayName, Column, Columns } from './column.js';

export const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
} satisfies Record<ArrayName, unknown>;

type Row = Record<string, unknown>;

/** A replacer that refuses what JSON would silently change, such as NaN to null or a Map to {}. */
function onlyPlain(this: Row, key: string, value: unknown): unknown {
  const given = this[key];
  const isPlain =
    typeof given === 'object'
      ? given === null ||
        Array.isArray(given) ||
        [Object.prototype, null].includes(Object.getPrototypeOf(given) as null)
      : Number.isFinite(given) || typeof given === 'string' || typeof given === 'boolean';
  if (isPlain || (given === undefined && !Array.isArray(this))) return value;
  throw new Error(`JSON cannot hold ${given instanceof Object ? `a ${given.constructor.name}` : `${given as number}`}`);
}

function mapRow(row: Row, columns: Columns, convert: (value: unknown, column: Column) => unknown): Row {
  return Object.fromEntries(
    Object.entries(columns).map(([name, column]) => [name, convert(row[name] ?? null, column)]),
  );
}

/** The form in which a value is stored. Throws if it is not of its column's kind. */
export function toCell(value: unknown, { holds, fields, optional }: Column): unknown {
  if (value === null && !optional) throw new Error('the column is not optional');
  if (!holds || value === null || (holds === 'file' && typeof value === 'string')) return value;
  if (holds === 'json') return JSON.stringify(fields ? mapRow(value as Row, fields, toCell) : value, onlyPlain);
  const type = holds === 'file' ? 'Uint8Array' : holds;
  if (!(value instanceof TYPED_ARRAYS[type])) throw new Error(`it is no ${type}`);
  return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64');
}

export function fromCell(cell: unknown, { holds, fields }: Column): unknown {
  if (!holds || holds === 'file' || typeof cell !== 'string') return cell;
  if (holds === 'json') return fields ? typedRow(JSON.parse(cell) as Row, fields) : JSON.parse(cell);
  // Buffer.from would give a slice of a shared pool, where a typed array needs an aligned buffer of its own.
  const buffer = new ArrayBuffer(Buffer.byteLength(cell, 'base64'));
  Buffer.from(buffer).write(cell, 'base64');
  return new TYPED_ARRAYS[holds](buffer);
}

export function typedRow(cells: Row, columns: Columns): Row {
  return mapRow(cells, columns, fromCell);
}
