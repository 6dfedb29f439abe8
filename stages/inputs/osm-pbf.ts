// GDAL draws a way through those of its nodes that a PBF extract has, and says nothing of the others.
import { inflateSync } from 'node:zlib';
import type Pbf from 'pbf';
import type { InputFile } from '../../pipeline/index.js';
import { loadOnDemand } from './on-demand.js';

/** The numbers of the fields, by message, in OpenStreetMap's fileformat.proto and osmformat.proto. */
const HEADER = { type: 1, size: 3 };
const BLOB = { raw: 1, zlib: 3 };
const BLOCK = { group: 2 };
const GROUP = { node: 1, dense: 2, way: 3 };
const ELEMENT = { id: 1, refs: 8 };
/** The format's own limit. */
const MAX_BLOCK_BYTES = 32 * 2 ** 20;

let Reader: typeof Pbf | undefined;

function fieldsOf<Value>(message: Uint8Array, field: number, read: (pbf: Pbf) => Value): Value[] {
  Reader ??= loadOnDemand<unknown>('pbf', () => import('pbf')) as typeof Pbf;
  const pbf = new Reader(message);
  const values: Value[] = [];
  while (pbf.pos < pbf.length) {
    const key = pbf.readVarint();
    if (key >> 3 === field) values.push(read(pbf));
    else pbf.skip(key);
  }
  return values;
}

const messagesIn = (message: Uint8Array, field: number): Uint8Array[] =>
  fieldsOf(message, field, (pbf) => pbf.readBytes());

/** Each id is stored as its step from the one before. */
function idsIn(message: Uint8Array, field: number): number[] {
  const ids: number[] = [];
  fieldsOf(message, field, (pbf) => {
    const end = pbf.readVarint() + pbf.pos;
    while (pbf.pos < end) ids.push((ids.at(-1) ?? 0) + pbf.readSVarint());
  });
  return ids;
}

function* groupsOf(bytes: Uint8Array): Generator<Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + 4 <= bytes.length;) {
    const header = bytes.subarray(at + 4, (at += 4 + view.getUint32(at)));
    const blob = bytes.subarray(at, (at += fieldsOf(header, HEADER.size, (pbf) => pbf.readVarint())[0] ?? 0));
    if (fieldsOf(header, HEADER.type, (pbf) => pbf.readString())[0] !== 'OSMData') continue;
    const inflated = messagesIn(blob, BLOB.zlib).map((packed) =>
      inflateSync(packed, { maxOutputLength: MAX_BLOCK_BYTES }),
    );
    for (const block of [...messagesIn(blob, BLOB.raw), ...inflated]) yield* messagesIn(block, BLOCK.group);
  }
}

function includes(sorted: Float64Array, id: number): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < id) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === id;
}

/** The ids of the ways that lack some of their nodes. The file must be one that GDAL has read. */
export function cutWays({ bytes }: InputFile): number[] {
  const batches = Array.from(groupsOf(bytes), (group) =>
    Float64Array.from([
      ...messagesIn(group, GROUP.node).flatMap((node) => fieldsOf(node, ELEMENT.id, (pbf) => pbf.readSVarint())),
      ...messagesIn(group, GROUP.dense).flatMap((dense) => idsIn(dense, ELEMENT.id)),
    ]),
  );
  const nodeIds = new Float64Array(batches.reduce((count, { length }) => count + length, 0));
  let filled = 0;
  for (const batch of batches) nodeIds.set(batch, (filled += batch.length) - batch.length);
  nodeIds.sort();

  const cut: number[] = [];
  for (const group of groupsOf(bytes)) {
    for (const way of messagesIn(group, GROUP.way)) {
      const isWhole = idsIn(way, ELEMENT.refs).every((id) => includes(nodeIds, id));
      if (!isWhole) cut.push(...fieldsOf(way, ELEMENT.id, (pbf) => pbf.readVarint()));
    }
  }
  return cut;
}
