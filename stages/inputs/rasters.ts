// Any raster file. The format is told by the content, except for .hgt, which has no header.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { isEsriAscii, openEsriAscii } from './esri-ascii.js';
import { isDted, openDted, openGeoTiff } from './gdal-raster.js';
import { openHgt } from './hgt.js';
import { listed } from './problems.js';
import { gunzipped, type RasterSource } from './raster-source.js';
import { isTiff } from './tiff.js';
import { xmlRootOf } from './xml.js';
import { isZip, unzipped, zipHolds } from './zip.js';

export const RASTER_EXTENSIONS = [
  '.hgt',
  '.hgt.gz',
  '.hgt.zip',
  '.asc',
  '.asc.gz',
  '.tif',
  '.tiff',
  '.dt0',
  '.dt1',
  '.dt2',
];
const MEMBER = /\.(hgt|asc|tiff?|dt[012])$/i;
const FORMATS = 'a .hgt tile, an ESRI ASCII grid, a GeoTIFF or DTED';

/** A GeoTIFF or an ESRI ASCII grid, or a zip that holds one. */
export function isRaster(file: InputFile): boolean {
  const bytes = gunzipped(file);
  return isTiff(bytes) || isEsriAscii(bytes) || zipHolds(bytes, MEMBER);
}

function openOne(file: InputFile): RasterSource {
  if (/\.hgt(\.gz)?$/i.test(file.name)) return openHgt(file);
  const { name } = file;
  const bytes = gunzipped(file);
  if (isTiff(bytes)) return openGeoTiff({ ...file, bytes });
  if (isEsriAscii(bytes)) return openEsriAscii({ ...file, bytes });
  if (isDted(bytes)) return openDted({ name, bytes });
  if (bytes.length === 0) throw new InputError(`${name} is empty.`);
  if (/^(VRTDataset|GDAL_WM[ST]+|Capabilities)$/.test(xmlRootOf(bytes) ?? '')) {
    throw new InputError(
      `${name} only points at other files or addresses, which are never followed. Name the data itself.`,
    );
  }
  throw new InputError(`${name} is not ${FORMATS}. Convert it: gdal_translate IN out.tif`);
}

/** A zip may hold many. */
export function openRasters(files: readonly InputFile[]): RasterSource[] {
  return files.flatMap((file) => {
    const members = isZip(file.bytes) ? unzipped(file, MEMBER) : [file];
    if (members.length === 0) throw new InputError(`${file.name} is a zip that does not hold ${FORMATS}.`);
    return members.map(openOne);
  });
}

export function openRaster(file: InputFile): RasterSource {
  const sources = openRasters([file]);
  if (sources.length === 1) return sources[0]!;
  const names = sources.map(({ name }) => name.slice(file.name.length + 1));
  throw new InputError(`${file.name} holds the rasters ${listed(names)}. Unzip it, and name one.`);
}
