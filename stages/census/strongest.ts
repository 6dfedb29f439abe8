// Each pixel's strongest transmitter, from the strongest on each channel.
import { countPixels } from '../models/census/grid.js';
import { SILENT } from '../models/census/power.js';
import type { PowerTask } from './power-shards.js';

/** 1 more than the transmitter's index in `inEmitterOrder`, or 0 where none is heard. `shards` go strip by strip. */
export function strongestAt(
  height: number,
  pixels: number,
  shards: readonly { task: PowerTask; result: Int16Array }[],
): Uint32Array {
  const [strongest, mostSteps] = [new Uint32Array(pixels), new Int16Array(pixels).fill(SILENT)];
  let firstEmitter = 1;
  for (const channel of [...new Set(shards.map(({ task }) => task.channel))].sort((a, b) => a - b)) {
    const strips = shards.filter(({ task }) => task.channel === channel);
    let pixel = 0;
    for (const { task, result } of strips) {
      const [count, plane] = [countPixels(task.strip.grid), result.length / 3];
      for (let at = plane + height * count; at < plane + (height + 1) * count; at++, pixel++) {
        if (result[at]! <= mostSteps[pixel]!) continue;
        mostSteps[pixel] = result[at]!;
        strongest[pixel] = firstEmitter + (result[at + plane]! & 0xffff);
      }
    }
    firstEmitter += strips[0]!.task.emitters.length;
  }
  return strongest;
}
