import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromCell, toCell, TYPED_ARRAYS } from '../../../pipeline/define/cells.js';
import { checkOutput } from '../../../pipeline/execute/output.js';
import { hashValue } from '../../../pipeline/formats/exact.js';
import { column } from '../../../pipeline/index.js';

describe('a typed cell', () => {
  it('is stored as little-endian base64, of its own part of a buffer only', () => {
    // 258 is 02 01 and -2 is FE FF.
    expect(toCell(Int16Array.of(7, 258, -2, 7).subarray(1, 3), column.bytes(Int16Array))).toBe('AgH+/w==');
  });

  it('reads back as the same array', () => {
    fc.assert(
      fc.property(fc.constantFrom(...Object.values(TYPED_ARRAYS)), fc.array(fc.double()), (Type, numbers) => {
        const kind = column.bytes(Type);
        expect(fromCell(toCell(Type.from(numbers), kind), kind)).toStrictEqual(Type.from(numbers));
      }),
      { seed: 1 },
    );
  });

  it.each([
    [column.json(), { gains: [3, NaN] }, 'JSON cannot hold NaN'],
    [column.json(), [-Infinity], 'JSON cannot hold -Infinity'],
    [column.json(), [undefined], 'JSON cannot hold undefined'],
    [column.json(), { sites: new Map() }, 'JSON cannot hold this Map'],
    [column.json(), [new Date(0)], 'JSON cannot hold this Date'],
    [column.json(), [Int8Array.of(3)], 'JSON cannot hold this Int8Array'],
    [column.json(), undefined, 'no value'],
    [column.bytes(Float32Array), Float64Array.of(3), 'declared as Float32Array'],
    [column.bytes(Uint8Array), 'AgH+', 'declared as Uint8Array'],
    [column.record({ step_m: column.number('m') }), { step: 3 }, '`step_m`'],
    [column.record({ step_m: column.number('m') }), { step_m: '3' }, '`step_m`'],
  ])('is refused if it would not read back the same (%#)', (x, value, reason) => {
    expect(() => checkOutput({ columns: { x } }, [{ x: value }])).toThrow(/^row 1 .* in column `x`/);
    expect(() => checkOutput({ columns: { x } }, [{ x: value }])).toThrow(reason);
  });

  it('can be part of a key', () => {
    const stage = { columns: { at: column.json() }, key: ['at'] };
    expect(checkOutput(stage, [{ at: { x: 2 } }, { at: { x: 3 } }])).toEqual({ at: ['{"x":2}', '{"x":3}'] });
    expect(() => checkOutput(stage, [{ at: { x: 2 } }, { at: { x: 2 } }])).toThrow('two rows');
  });
});

it("a typed array enters a shard's key by its type and its values", () => {
  const arrays = [Int16Array.of(2, 3), Uint16Array.of(2, 3), Int16Array.of(2, 4), [2, 3]];
  expect(new Set(arrays.map((array) => hashValue(array))).size).toBe(4);
  expect(hashValue(Int16Array.of(9, 2, 3).subarray(1))).toBe(hashValue(arrays[0]));
});
