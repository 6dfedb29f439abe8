// The census's difference maps. They count channels in every pixel, where its figures hold only classes on a reduced map.
import type { OutputOf, Table } from '../../../pipeline/index.js';
import { freeChannelsOf } from '../../../stages/census/free-channels.js';
import type places from '../../../stages/census/places.stage.js';
import { gridOf } from '../../../stages/census/raster-rows.js';
import type vacancy from '../../../stages/census/vacancy.stage.js';
import { cellAt, cellsOf, centreOf, type PixelGrid } from '../../../stages/models/census/grid.js';
import { mapChart } from '../../charts/map.js';
import {
  figure,
  finding,
  fixed,
  markup,
  num,
  percent,
  table,
  unbroken,
  type Content,
  type DataOrigin,
} from '../../kit/blocks.js';
import { backdropOf } from '../census/backdrop.js';
import { fewTowns, panelOf } from '../census/maps.js';
import { differenceClasses } from './difference-classes.js';
import type { Numbering } from './numbering.js';
import { BASE } from './versions.js';

type Layer = OutputOf<typeof vacancy> & { scenario: string };

/** In place of a difference, for a pixel that the scenario's region lacks. No plan has so many channels. */
const OUTSIDE = -32768;

interface Comparison {
  base: Layer;
  layer: Layer;
  /** Free channels gained, for each pixel of the base. */
  gains: Int16Array;
  /** Of the pixels that both have. */
  tally: { pixels: number; fewer: number; more: number; sum: number; largest: number };
}

/** For each pixel of `from`, the pixel of `to` that holds its centre, or -1. Undefined if the grids are the same. */
function pixelsIn(to: PixelGrid, from: PixelGrid): Int32Array | undefined {
  if (JSON.stringify(to) === JSON.stringify(from)) return undefined;
  const pixelOfCell = new Int32Array(to.columns * to.rows).fill(-1);
  cellsOf(to).forEach((cell, pixel) => (pixelOfCell[cell] = pixel));
  return cellsOf(from).map((cell) => pixelOfCell[cellAt(to, centreOf(from, cell))] ?? -1);
}

function compareLayers(base: Layer, layer: Layer): Comparison {
  const [before, after] = [freeChannelsOf(base).counts, freeChannelsOf(layer).counts];
  const pixels = pixelsIn(gridOf(layer), gridOf(base));
  const gains = new Int16Array(before.length).fill(OUTSIDE);
  const tally = { pixels: 0, fewer: 0, more: 0, sum: 0, largest: 0 };
  for (let pixel = 0; pixel < gains.length; pixel++) {
    const count = after[pixels ? pixels[pixel]! : pixel];
    if (count === undefined) continue;
    const gain = (gains[pixel] = count - before[pixel]!);
    tally.pixels++;
    tally.sum += gain;
    if (gain !== 0) tally[gain < 0 ? 'fewer' : 'more']++;
    tally.largest = Math.max(tally.largest, Math.abs(gain));
  }
  return { base, layer, gains, tally };
}

/** The base's layer at the nearest height, and there at the nearest threshold. */
function nearest(bases: readonly Layer[], layer: Layer): Layer {
  const gap = (base: Layer, name: 'height_m' | 'threshold_dbm'): number => Math.abs(base[name] - layer[name]);
  return bases.toSorted(
    (a, b) => gap(a, 'height_m') - gap(b, 'height_m') || gap(a, 'threshold_dbm') - gap(b, 'threshold_dbm'),
  )[0]!;
}

const receiverOf = ({ height_m, threshold_dbm }: Layer): string => `${num(height_m)} m, ${num(threshold_dbm)} dBm`;

const signed = (mean: number): string => `${mean > 0 ? '+' : ''}${fixed(mean, 2)}`;

function titleOf({ base, layer }: Comparison): string {
  const [own, other] =
    base.height_m === layer.height_m
      ? [layer, base].map((item) => `${num(item.threshold_dbm)} dBm`)
      : [layer, base].map(receiverOf);
  return `${layer.scenario}: ${own}${own === other ? '' : ` against ${other}`}`;
}

function tallyRow({ base, layer, tally: { pixels, fewer, more, sum } }: Comparison): Content[] {
  const receivers = [
    layer.scenario,
    unbroken(receiverOf(layer)),
    receiverOf(base) === receiverOf(layer) ? 'the same' : unbroken(receiverOf(base)),
  ];
  if (pixels === 0) return [...receivers, '0', '–', '–', '–', '–'];
  const shares = [fewer, pixels - fewer - more, more].map((count) => percent(count / pixels));
  return [...receivers, num(pixels, 9), ...shares, signed(sum / pixels)];
}

function summary(comparisons: readonly Comparison[]): Content {
  const shared = comparisons.filter(({ tally }) => tally.pixels > 0);
  return [...new Set(shared.map(({ layer }) => layer.scenario))].map((name) => {
    const means = shared.filter(({ layer }) => layer.scenario === name).map(({ tally }) => tally.sum / tally.pixels);
    const [least, most] = [signed(Math.min(...means)), signed(Math.max(...means))];
    const change = least === most ? least : `between ${least} and ${most}, depending on the receiver`;
    return markup`<p>In “${name}”, the mean number of free channels in a pixel changes by ${change}.</p>`;
  });
}

export async function censusDifferences(
  layers: Table<Layer>,
  towns: Table<OutputOf<typeof places>>,
  origin: DataOrigin,
  numbering: Numbering,
): Promise<Content[]> {
  const bases = layers.objects().filter(({ scenario }) => scenario === BASE);
  const comparisons = layers
    .objects()
    .filter(({ scenario }) => scenario !== BASE)
    .map((layer) => compareLayers(nearest(bases, layer), layer));
  const changed = comparisons.filter(({ tally }) => tally.largest > 0);
  const isSampled = layers.objects().some(({ tiles }) => tiles);
  const content: Content[] = [
    finding(summary(comparisons)),
    table({
      number: numbering.table(),
      title: 'Free channels in each scenario, against the base',
      caption: `Over ${isSampled ? 'an even sample of the pixels' : 'every pixel'} of the base that the scenario's region holds too. A receiver that the base lacks is set against the nearest that it has.`,
      header: ['Scenario', 'Receiver', 'In the base', 'Pixels', 'With fewer', 'The same', 'With more', 'Mean change'],
      textColumns: 3,
      rows: comparisons.map(tallyRow),
      ...origin,
    }),
  ];
  if (changed.length === 0) return [...content, markup`<p>No pixel that they share gains or loses a channel.</p>`];

  const backdrop = backdropOf(gridOf(bases[0]!), undefined, towns.filter((town) => town.in_region).objects(), []);
  const { classes, classOf } = differenceClasses(Math.max(...changed.map(({ tally }) => tally.largest)), true);
  for (const base of new Map(changed.map(({ base }) => [base.height_m, base])).values()) {
    const group = changed.filter((item) => item.base.height_m === base.height_m);
    const ground = group.length > 1 ? { ...backdrop, towns: fewTowns(backdrop) } : backdrop;
    const panels = group.map((item) => ({
      ...panelOf(ground, (pixel) => (item.gains[pixel] === OUTSIDE ? null : classOf(item.gains[pixel]!))),
      title: titleOf(item),
    }));
    const isReduced = panels[0]!.raster.columns < backdrop.grid.columns;
    content.push(
      await figure({
        number: numbering.figure(),
        title: `Free channels gained and lost, against the base at ${num(base.height_m)} m`,
        caption: `The scenario's number of free channels less the base's.${
          isSampled
            ? ' The map shows an even sample of the pixels.'
            : isReduced
              ? ' The map shows an even sample of the pixels; the table counts them all.'
              : ''
        }`,
        spec: mapChart({ title: 'Channels', classes }, panels),
        ...origin,
      }),
    );
  }
  return content;
}
