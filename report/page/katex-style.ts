import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import katex from 'katex';

/** The fonts that the report's equations use. Each one more adds about 25 kB. */
const FONTS = /KaTeX_(Main-Regular|Math-Italic|AMS-Regular|Caligraphic-Regular|Size[1-4]-Regular)\.woff2/;

/** KaTeX's stylesheet with its fonts inside, so the page needs no other file. */
export function katexStyle(): string {
  const read = (path: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(`katex/dist/${path}`));
  const style = read('katex.min.css')
    .toString()
    .replace(/@font-face\{[^}]*\}/g, (face) => {
      const [file] = FONTS.exec(face) ?? [];
      if (!file) return '';
      return face.replace(/src:[^;}]*/, `src:url(data:font/woff2;base64,${read(`fonts/${file}`).toString('base64')})`);
    });
  // Importing the package for this line is also what puts its version, and so these files, in the stage's key.
  return `/* KaTeX ${katex.version}, MIT licence */${style}`;
}
