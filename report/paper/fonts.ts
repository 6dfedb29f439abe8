import { readFileSync } from 'node:fs';
import type { Font } from 'fontkit';
import { packageFile } from '../../stages/inputs/on-demand.js';

export const FONT_FAMILY = 'DejaVu Sans Condensed';

/** Charts are laid out for Helvetica. This cut is about as wide, and has Greek, Cyrillic and the signs of mathematics. */
export function readFont(isBold: boolean, isItalic: boolean): Buffer {
  const style = `${isBold ? 'Bold' : ''}${isItalic ? 'Oblique' : ''}`;
  const path = `dejavu-fonts-ttf/ttf/DejaVuSansCondensed${style && '-'}${style}.ttf`;
  return readFileSync(packageFile(path, () => import('dejavu-fonts-ttf/package.json', { with: { type: 'json' } })));
}

/** The characters of a chart that the font has no shape for. */
export async function missingCharacters(svg: string): Promise<string[]> {
  const { create } = await import('fontkit');
  const font = create(readFont(false, false)) as Font;
  return [...new Set(svg.match(/[^\0-~]/gu))].filter(
    (character) => !font.hasGlyphForCodePoint(character.codePointAt(0)!),
  );
}
