import type { MapLegend } from '../../charts/map.js';
import { UNCLASSED } from '../../charts/theme.js';
import { num } from '../../kit/format.js';

/** ColorBrewer's red-blue scheme, outwards from its middle. It is colour-blind-safe. */
const LOSSES = ['#f4a582', '#d6604d', '#8c0d25'];
const GAINS = ['#92c5de', '#4393c3', '#14508f'];

export interface DifferenceClasses {
  classes: MapLegend['classes'];
  classOf: (difference: number) => number;
}

/** The sizes from which the second and third shades start: round numbers near a sixth and a half of the largest. */
function stepsUpTo(largest: number, isWhole: boolean): number[] {
  const round = (size: number): number => {
    const power = 10 ** Math.floor(Math.log10(size));
    return Number((power * ([5, 2].find((step) => step * power <= size) ?? 1)).toPrecision(1));
  };
  const [low, high] = [round(largest / 6), round(largest / 2)];
  return isWhole ? [Math.max(2, low), Math.max(3, high)].filter((step) => step <= largest) : [low, high];
}

/** Only a difference of exactly zero is grey. `largest` is the greatest size of any, and is positive. */
export function differenceClasses(largest: number, isWhole: boolean): DifferenceClasses {
  const steps = stepsUpTo(largest, isWhole);
  const labelOf = (shade: number, sign: string): string => {
    const [from, next] = [steps[shade - 1] ?? (isWhole ? 1 : 0), steps[shade]];
    if (next === undefined && from < largest) return `${sign === '+' ? '≥' : '≤'} ${sign}${num(from)}`;
    const to = next === undefined ? largest : isWhole ? next - 1 : next;
    return from === to ? `${sign}${num(to)}` : `${from ? sign : ''}${num(from, 3)} to ${sign}${num(to, 3)}`;
  };
  const side = (colors: readonly string[], sign: string): MapLegend['classes'] =>
    colors.slice(0, steps.length + 1).map((color, shade) => ({ label: labelOf(shade, sign), color }));
  return {
    classes: [...side(LOSSES, '−').toReversed(), { label: 'same', color: UNCLASSED }, ...side(GAINS, '+')],
    classOf: (difference) =>
      steps.length + 1 + Math.sign(difference) * (1 + steps.filter((step) => Math.abs(difference) >= step).length),
  };
}
