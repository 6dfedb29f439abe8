export function fromDb(db: number): number {
  return 10 ** (db / 10);
}

export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}
