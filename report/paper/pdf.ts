import { buffer } from 'node:stream/consumers';
import { readFont } from './fonts.js';

const POINTS_PER_PIXEL = 72 / 96;

/** PDFKit refuses a dash or gap of length zero. Gaps of zero are Vega-Lite's solid line, and a dash of zero is a dot. */
function withoutZeroDashes(svg: string): string {
  return svg.replace(/ stroke-dasharray="([^"]*)"/g, (_, list: string) => {
    const lengths = list.split(/[ ,]+/).map(Number);
    const isSolid = [...lengths, ...lengths].every((length, index) => index % 2 === 0 || length === 0);
    return isSolid ? '' : ` stroke-dasharray="${lengths.map((length) => length || 0.01).join()}"`;
  });
}

/** A chart as one page of its own size. It holds no date, so the same chart gives the same bytes. */
export async function pdfOf(svg: string, title: string, warn: (message: string) => void): Promise<Uint8Array> {
  const [{ default: Document }, { default: draw }] = await Promise.all([import('pdfkit'), import('svg-to-pdfkit')]);
  const [, ...pixels] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg)!;
  const [width, height] = pixels.map((side) => Number(side) * POINTS_PER_PIXEL) as [number, number];
  const document = new Document({
    size: [width, height],
    margin: 0,
    // Transparency needs 1.4, and pdfLaTeX warns of anything over 1.5.
    pdfVersion: '1.4',
    font: '',
    info: { Title: title, Creator: 'spectrumlab', CreationDate: new Date(0) },
  });
  const registered = new Set<string>();
  draw(document, withoutZeroDashes(svg), 0, 0, {
    width,
    height,
    fontCallback(_family, isBold, isItalic) {
      const name = [isBold, isItalic].join();
      if (!registered.has(name)) document.registerFont(name, readFont(isBold, isItalic));
      registered.add(name);
      return name;
    },
    warningCallback: warn,
  });
  document.end();
  return buffer(document);
}
