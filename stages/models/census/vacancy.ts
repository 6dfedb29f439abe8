import { STEPS_PER_DB } from './power.js';

/** 1 for each pixel in which the channel's power is under the threshold. */
export function vacantPixels(powers: Int16Array, thresholdDbm: number): Uint8Array {
  const threshold = Number((thresholdDbm * STEPS_PER_DB).toFixed(6));
  const vacant = new Uint8Array(powers.length);
  for (let pixel = 0; pixel < powers.length; pixel++) vacant[pixel] = powers[pixel]! < threshold ? 1 : 0;
  return vacant;
}

/** Section 6.1.2: a device may disturb the next channel, so it needs both neighbours vacant too, where the plan has them. */
export function withQuietNeighbours(vacant: readonly Uint8Array[]): Uint8Array[] {
  return vacant.map((own, channel) => {
    const [below, above] = [vacant[channel - 1] ?? own, vacant[channel + 1] ?? own];
    return own.map((isVacant, pixel) => isVacant & below[pixel]! & above[pixel]!);
  });
}

/** Adds each pixel's weight, or 1, to the total of its number of free channels. */
export function tallyCounts(totals: number[], counts: Uint8Array, weights?: Float32Array): number[] {
  for (let pixel = 0; pixel < counts.length; pixel++) totals[counts[pixel]!]! += weights ? weights[pixel]! : 1;
  return totals;
}

/** From the weights with exactly 0, 1, ... channels free, the shares with at least so many. */
export function sharesOfTally(tally: readonly number[]): number[] {
  const totals = [...tally];
  for (let count = totals.length - 2; count >= 0; count--) totals[count]! += totals[count + 1]!;
  return totals.map((total) => total / totals[0]!);
}

/** The share of the weight in pixels with at least 0, 1, ... `channels` free. Without weights, of the pixels. */
export function sharesWithAtLeast(counts: Uint8Array, channels: number, weights?: Float32Array): number[] {
  return sharesOfTally(tallyCounts(new Array<number>(channels + 1).fill(0), counts, weights));
}
