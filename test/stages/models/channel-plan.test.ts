import { expect, it } from 'vitest';
import {
  centreMhz,
  channelOf,
  channelPlanOf,
  channelsOf,
  completeTuning,
  contradictsPlan,
} from '../../../stages/models/channel-plan.js';

const EUROPE = channelPlanOf('europe');
const tuning = (channel, frequency_mhz) => ({ channel, frequency_mhz });

// Europe's centres are 306 + 8 n MHz, and those of the United States 389 + 6 n.
it.each([
  ['europe', 21, 60, 306, 8],
  ['us', 14, 51, 389, 6],
  [{ first: 5, last: 12, first_centre_mhz: 177.5, width_mhz: 7 }, 5, 12, 142.5, 7],
])('the plan %j runs from %d to %d', (setting, first, last, baseMhz, widthMhz) => {
  const plan = channelPlanOf(setting);
  const channels = channelsOf(plan);
  expect([channels[0], channels.at(-1), channels.length]).toEqual([first, last, last - first + 1]);
  for (const channel of channels) expect(centreMhz(plan, channel)).toBe(baseMhz + widthMhz * channel);
});

it.each([
  [null, 542.1, 30],
  [null, 549.9, 30],
  [null, 470.1, 21],
  [null, 469.9, null],
  [null, 789.9, 60],
  [null, 790.1, null],
  [33, null, 33],
  [61, null, null],
  [33, 546, 30],
])('channel %s at %s MHz is on channel %s', (channel, mhz, expected) => {
  expect(channelOf(EUROPE, tuning(channel, mhz))).toBe(expected);
});

it.each([
  [30, 546, false],
  [31, 546, true],
  [7, 546, true],
  [30, 191.5, true],
  [7, 191.5, false],
  [30, null, false],
  [null, 546, false],
])('channel %s at %s MHz contradicts the plan: %s', (channel, mhz, expected) => {
  expect(contradictsPlan(EUROPE, tuning(channel, mhz))).toBe(expected);
});

it.each([
  [tuning(30, null), tuning(30, 546)],
  [tuning(null, 546.2), tuning(30, 546.2)],
  [tuning(69, null), tuning(69, 858)],
  [tuning(70, null), tuning(70, null)],
  [tuning(20, null), tuning(20, null)],
  [tuning(null, 191.5), tuning(null, 191.5)],
])('%j is completed to %j, within bands IV and V', (given, expected) => {
  expect(completeTuning(EUROPE, given)).toEqual(expected);
});
