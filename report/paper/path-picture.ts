// What `eval` draws with. It is bundled apart, so that a case with no drawing does not load Vega.
import type { PathSketch } from '../../stages/models/propagation/p1812/sketch.js';
import { pngOf } from './png.js';
import { pathProfileChart } from '../charts/path-profile.js';
import { renderSvg } from '../charts/svg.js';

export async function pictureOf(sketch: PathSketch, format: 'png' | 'svg'): Promise<string | Uint8Array> {
  const svg = (await renderSvg('path', pathProfileChart(sketch))).markup;
  return format === 'png' ? pngOf(svg) : svg;
}
