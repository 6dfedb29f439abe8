// The .prj file beside a raster.
import { decodeText, InputError, type InputFile } from '../../pipeline/index.js';
import { contentOf, sideOf } from './content.js';
import { withDataset } from './gdal/dataset.js';
import { metresPer, verticalUnitOf } from './placement.js';

const ONE_CELL = 'ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n0\n';

/** GDAL reads ESRI's two forms of .prj only beside a grid, so it is given one. */
export function systemBeside(file: InputFile): { wkt: string; unitM: number } | undefined {
  const prj = sideOf(file, '.prj');
  const text = prj ? decodeText(prj.bytes).trim() : '';
  if (!prj || text === '') return undefined;
  const textual = (content: string): ReturnType<typeof contentOf> =>
    contentOf({ name: prj.name, bytes: Buffer.from(content) });
  // ESRI puts a system of heights after the other.
  const files = { 'file.asc': textual(ONE_CELL), 'file.prj': textual(text.replace(/,\s*VERTCS\[[^]*/, '')) };
  const wkt = /^\w+CRS\[/.test(text)
    ? text
    : withDataset({ name: prj.name, format: 'a coordinate system', driver: 'AAIGrid', files }, (dataset) =>
        dataset.info<{ coordinateSystem?: { wkt?: string } }>('Info', ['-nomd']),
      ).coordinateSystem?.wkt;
  if (!wkt) throw new InputError(`${prj.name} holds no coordinate system that can be read. Export ${file.name} again.`);
  return { wkt, unitM: metresPer(/^Zunits\s+(\S+)/im.exec(text)?.[1]) ?? verticalUnitOf(text) };
}
