import { InputError, type InputFile } from '../../pipeline/index.js';
import { isEsriAscii, openEsriAscii } from './esri-ascii.js';
import { isTiff, openGeoTiff } from './geotiff.js';
import { openHgt } from './hgt.js';
import { gunzipped, type RasterSource } from './raster-source.js';

export const RASTER_EXTENSIONS = ['.hgt', '.hgt.gz', '.asc', '.asc.gz', '.tif', '.tiff'];

/** A GeoTIFF or an ESRI ASCII grid, going by its content. */
export function isRaster(file: InputFile): boolean {
  const bytes = gunzipped(file);
  return isTiff(bytes) || isEsriAscii(bytes);
}

export async function openRaster(file: InputFile): Promise<RasterSource> {
  if (/\.hgt(\.gz)?$/i.test(file.name)) return openHgt(file);
  const { name } = file;
  const bytes = gunzipped(file);
  if (isTiff(bytes)) return openGeoTiff({ name, bytes });
  if (isEsriAscii(bytes)) return openEsriAscii({ name, bytes });
  if (bytes.length === 0) throw new InputError(`${name} is empty.`);
  const fix = /\.zip$/i.test(name) ? 'Unzip it.' : 'Convert it: gdal_translate IN out.tif';
  throw new InputError(`${name} is not a .hgt tile, an ESRI ASCII grid or a GeoTIFF. ${fix}`);
}
