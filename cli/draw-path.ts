import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { describeError, InputError } from '../pipeline/errors/errors.js';
import { pathProfileChart } from '../report/charts/path-profile.js';
import { renderSvg } from '../report/charts/svg.js';
import { pngOf } from '../report/paper/png.js';
import type { PathSketch } from '../stages/models/propagation/p1812/sketch.js';

/** As PNG or SVG, by the file's name. */
export async function drawPath(sketch: PathSketch, file: string): Promise<void> {
  const svg = (await renderSvg('path', pathProfileChart(sketch))).markup;
  const content = /\.png$/i.test(file) ? await pngOf(svg) : svg;
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, content);
  } catch (error) {
    throw new InputError(`\`draw\`: ${describeError(error)}. Name a file that can be written.`);
  }
}
