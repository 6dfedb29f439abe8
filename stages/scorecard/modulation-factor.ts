/** K_M is a moment of symbol powers whose mean is 1, so these cells of Table 1.1 test nothing. */
export function isOneByDefinition({
  modulation,
  dim,
  alpha,
}: {
  modulation: string;
  dim: number;
  alpha: number;
}): boolean {
  return modulation === 'psk' || dim === alpha;
}
