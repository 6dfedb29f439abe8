// The classes of the maps of free channels.
import { STAND_IN_CLASSES } from '../../../stages/census/params.js';
import type { MapLegend } from '../../charts/map.js';
import { orderedColors, UNCLASSED } from '../../charts/theme.js';

const MOST_CLASSES = 8;
/** The few pixels at the foot of a mast must not stretch the scale. */
const OUTLYING_SHARE = 0.005;

export interface Classes {
  /** The fewest free channels of each class, rising. */
  floors: number[];
  /** Where the last class ends. */
  most: number;
}

function followingData(layers: readonly Uint8Array[], channels: number): Classes {
  const pixels = new Array<number>(channels + 1).fill(0);
  for (const counts of layers) for (const count of counts) pixels[count]!++;
  const [least, most] = [pixels.findIndex(Boolean), pixels.findLastIndex(Boolean)];
  let outlying = OUTLYING_SHARE * layers.length * layers[0]!.length;
  const low = pixels.findIndex((count) => (outlying -= count) < 0);
  // "None" is always a class of its own.
  const first = least === 0 && most > 0 ? [0, 1] : [least];
  const start = Math.max(low, first.at(-1)!);
  const step = Math.ceil((most - start + 1) / (MOST_CLASSES + 1 - first.length));
  const later = Array.from({ length: Math.floor((most - start) / step) }, (_, index) => start + (index + 1) * step);
  return { floors: [...first, ...later], most };
}

/** `set` is `census.map_classes`. All maps of a census share their classes, so `layers` has the counts of them all. */
export function classesOf(
  set: readonly number[] | undefined,
  transmitters: 'stand-in' | 'file',
  layers: readonly Uint8Array[],
  channels: number,
): Classes {
  if (!set && transmitters === 'file') return followingData(layers, channels);
  const floors = (set ?? STAND_IN_CLASSES).filter((floor) => floor <= channels).sort((a, b) => a - b);
  return { floors: [0, ...floors], most: channels };
}

export function freeChannelsLegend({ floors, most }: Classes): MapLegend {
  const colors = floors[0] === 0 ? [UNCLASSED, ...orderedColors(floors.length - 1)] : orderedColors(floors.length);
  const labelled = floors.map((floor, index) => {
    const top = (floors[index + 1] ?? most + 1) - 1;
    return { label: top > floor ? `${floor}–${top}` : `${floor}`, color: colors[index]! };
  });
  return { title: 'Free channels', classes: labelled, sites: 'transmitter' };
}
