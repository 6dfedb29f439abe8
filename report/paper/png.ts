import { readFileSync } from 'node:fs';
import { packageFile } from '../../stages/inputs/on-demand.js';
import { FONT_FAMILY, readFont } from './fonts.js';

/** A chart's pixel is 1/96 inch, so this is 300 dots an inch. */
const ZOOM = 300 / 96;

let ready: Promise<void> | undefined;

/** Drawn in WebAssembly with our own fonts, so the same chart gives the same bytes on every machine. */
export async function pngOf(svg: string): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await (ready ??= initWasm(
    readFileSync(packageFile('@resvg/resvg-wasm/index_bg.wasm', () => import('@resvg/resvg-wasm'))),
  ));
  const fontBuffers = [false, true].flatMap((isBold) => [false, true].map((isItalic) => readFont(isBold, isItalic)));
  // Of the two values that Vega gives, the renderer takes the last and knows only the first.
  const crisp = svg.replaceAll('optimizeSpeed; image-rendering: pixelated;"', 'optimizeSpeed"');
  const renderer = new Resvg(crisp.replace(/ font-family="[^"]*"/g, ` font-family="${FONT_FAMILY}"`), {
    fitTo: { mode: 'zoom', value: ZOOM },
    font: { fontBuffers, defaultFontFamily: FONT_FAMILY },
  });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
