// Signs that a list which reads well is yet wrong, or meant for other settings. Each gives one warning or none.
import { offCentreMhz, type ChannelPlan, type Tuning } from '../models/channel-plan.js';
import { boxOf, type LatLon } from '../models/geography.js';
import { linesOf } from './problems.js';
import { coastWithin } from './sea.js';

interface Lined {
  line: number | null;
}

export function offThePlan(name: string, plan: ChannelPlan, rows: readonly (Tuning & Lined)[]): string[] {
  const off = rows.filter((row) => offCentreMhz(plan, row) > 0);
  if (off.length === 0) return [];
  const offsets = off.map((row) => +offCentreMhz(plan, row).toFixed(2)).sort((a, b) => a - b);
  const span = [...new Set([offsets[0], offsets.at(-1)])].join(' to ');
  return [
    `${name}: ${linesOf(off)}: the frequencies lie ${span} MHz off the centres of \`census.channel_plan\` ` +
      `(${plan.width_mhz} MHz wide), and each counts on the nearest channel. Is it the right plan?`,
  ];
}

export function inTheSea(name: string, rows: readonly (LatLon & Lined)[]): string[] {
  if (rows.length === 0) return [];
  const coast = coastWithin(boxOf(rows.map(({ lon, lat }) => [lon, lat])));
  const wet = rows.filter((row) => coast.isSea(row) && coast.isOffshore(row));
  if (wet.length === 0) return [];
  return [
    `${name}: ${linesOf(wet)}: the mast stands in the sea, or on an island too small for the coastline. ` +
      'Check the signs of its latitude and longitude, and that they are not swapped.',
  ];
}
