/** Roughly Helvetica's widths, in em. Vega would measure with a canvas if one were installed, and so vary by machine. */
export function textWidth({ fontSize = 11 }: { fontSize?: number }, text: unknown): number {
  const emOf = (character: string): number => {
    if (/[ .,:;!|'()ijlftrI⁰¹²³⁴⁵⁶⁷⁸⁹⁻]/.test(character)) return 0.32;
    return /[mwMW%]/.test(character) ? 0.86 : /[A-Z]/.test(character) ? 0.7 : 0.57;
  };
  return [...String(text)].reduce((sum, character) => sum + emOf(character), 0) * fontSize;
}
