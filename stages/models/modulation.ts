export const MODULATIONS = ['psk', '16qam', '64qam', '256qam', '16apsk', '32apsk'] as const;
export type Modulation = (typeof MODULATIONS)[number];

export const isApsk = (modulation: string): boolean => modulation === '16apsk' || modulation === '32apsk';

function squareQam(side: number): number[] {
  const levels = Array.from({ length: side / 2 }, (_, index) => 2 * index + 1);
  return levels.flatMap((i) => levels.map((q) => i * i + q * q));
}

/** Each ring as [symbols, radius]. */
function apsk(...rings: [number, number][]): number[] {
  return rings.flatMap(([count, radius]) => Array<number>(count / 4).fill(radius * radius));
}

// The thesis does not state its APSK rings. These are those of DVB-S2 (EN 302 307) at code rate 9/10.
const QUADRANT_POWERS: Record<Modulation, () => number[]> = {
  psk: () => [1],
  '16qam': () => squareQam(4),
  '64qam': () => squareQam(8),
  '256qam': () => squareQam(16),
  '16apsk': () => apsk([4, 1], [12, 2.57]),
  '32apsk': () => apsk([4, 1], [12, 2.53], [16, 4.3]),
};

function withUnitMean(powers: number[]): number[] {
  const mean = powers.reduce((sum, power) => sum + power) / powers.length;
  return powers.map((power) => power / mean);
}

function momentOf(powers: number[], order: number): number {
  return powers.reduce((sum, power) => sum + power ** order, 0) / powers.length;
}

/** The equally likely symbol powers b_j of (1.3), scaled to unit mean. One quadrant stands for all four. */
export function symbolPowers(modulation: Modulation): number[] {
  return withUnitMean(QUADRANT_POWERS[modulation]());
}

/** E[b^order]. At order d / alpha it is the modulation factor K_M of (1.41). */
export function symbolMoment(modulation: Modulation, order: number): number {
  return momentOf(symbolPowers(modulation), order);
}

/** The same for a 16-APSK of 4 and 12 symbols, whose outer ring has `ringRatio` times the inner one's radius. */
export function apskMoment(ringRatio: number, order: number): number {
  return momentOf(withUnitMean(apsk([4, 1], [12, ringRatio])), order);
}

export function modulationName(modulation: string): string {
  return modulation.toUpperCase().replace(/^\d+/, '$&-');
}
