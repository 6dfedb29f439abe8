// The first band of a GeoTIFF or of a DTED cell, a window at a time.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { windowOf, type Raster } from '../models/terrain/raster.js';
import { contentOf, headOf, namedForGdal, sideOf } from './content.js';
import { damaged, withDataset, type Lent } from './gdal/dataset.js';
import { doubtOfUnit, FOOT_M, metresPer, placeByTransform, SURVEY_FOOT_M, verticalUnitOf } from './placement.js';
import { systemBeside } from './prj.js';
import { requireFewCells, type RasterSource, type Window } from './raster-source.js';
import { decodeBand, scanTiff, type Tiff } from './tiff.js';

const NAME_IT = 'It names no coordinate system, so give it its own: gdal_translate -a_srs EPSG:CODE IN out.tif';
const METRES_BY_CODE: Record<number, number> = { 9002: FOOT_M, 9003: SURVEY_FOOT_M };

interface BandInfo {
  band: number;
  type: string;
  colorInterpretation?: string;
  noDataValue?: number | string | null;
  scale?: number;
  offset?: number;
  unit?: string;
  metadata?: { ''?: { SCALE?: string; OFFSET?: string; UNITTYPE?: string } };
  mask?: { flags: string[] };
}

interface RasterInfo {
  size: [number, number];
  coordinateSystem?: { wkt?: string };
  bands: BandInfo[];
}

type BandReader = (band: number, window: Window, blank: number) => Float32Array | Promise<Float32Array>;

export function isDted(bytes: Uint8Array): boolean {
  return /^((VOL|HDR)[^]{77})*UHL1/.test(headOf(bytes, 164));
}

function translateBand(lent: Lent, band: number | 'mask', { left, top, columns, rows }: Window): Float32Array {
  const flags = ['-of', 'ENVI', '-ot', 'Float32', '-b', band, '-srcwin', left, top, columns, rows];
  // The bare values are wanted, and ENVI cannot hold every way of placing them.
  const bare = ['-a_ullr', 0, rows, columns, 0, '-a_srs', 'EPSG:4326', '-a_nodata', 'none', '-mask', 'none'];
  const bytes = withDataset(lent, (dataset) => dataset.translate('Translate', [...flags, ...bare].map(String)));
  // GDAL does not write a last stretch of zeros.
  const values = new Float32Array(columns * rows);
  new Uint8Array(values.buffer).set(bytes);
  return values;
}

function open(file: InputFile, lent: Lent, readBand: BandReader, tiff?: Tiff): RasterSource {
  const { name } = file;
  const [{ size, coordinateSystem, bands }, transform] = withDataset(
    lent,
    (dataset) => [dataset.info<RasterInfo>('Info', ['-noct', '-norat']), dataset.geoTransform()] as const,
  );
  const [first] = bands;
  if (!first) throw damaged(lent, 'it has no band');
  if (bands.length >= 3 && first.type === 'Byte') {
    throw new InputError(`${name} is a colour picture. Export the raw values, not the rendered image.`);
  }
  if (!transform)
    throw new InputError(`${name} is a plain TIFF, which does not say where it lies. Export it as a GeoTIFF.`);
  const own = coordinateSystem?.wkt;
  const wkt = (own?.startsWith('ENGCRS') ? undefined : own) || systemBeside(file)?.wkt;
  const { lattice, ...placement } = placeByTransform(name, transform, size, wkt, NAME_IT);

  // Other writers than GDAL leave these among the band's plain metadata.
  const { SCALE = 1, OFFSET = 0, UNITTYPE } = first.metadata?.[''] ?? {};
  const systemUnitM = verticalUnitOf(wkt);
  const statedM = metresPer(first.unit ?? UNITTYPE) ?? METRES_BY_CODE[tiff?.verticalUnit ?? 0] ?? Math.abs(systemUnitM);
  const unitM = Math.sign(systemUnitM) * statedM;
  const [scale, offset] = [unitM * Number(first.scale ?? SCALE), unitM * Number(first.offset ?? OFFSET)];
  // The no-data value is text, and may not be exactly the 32-bit number that it stands for.
  const noData = Math.fround(Number(first.noDataValue ?? NaN));
  const alpha = bands.slice(1).find(({ colorInterpretation }) => colorInterpretation === 'Alpha');
  const hasMask = first.mask?.flags.every((flag) => flag === 'PER_DATASET');

  const readWindow = async (window: Window): Promise<Raster> => {
    requireFewCells(name, window);
    const values = await readBand(1, window, first.noDataValue === undefined ? 0 : NaN);
    const masks = [alpha && (await readBand(alpha.band, window, 0)), hasMask && translateBand(lent, 'mask', window)];
    for (let index = 0; index < values.length; index++) {
      const value = values[index]!;
      values[index] = value === noData || Math.abs(value) > 1e30 ? NaN : value * scale + offset;
    }
    for (const mask of masks) if (mask) mask.forEach((opacity, index) => opacity > 0 || (values[index] = NaN));
    const { x, y, xStep, yStep, columns, rows } = window;
    return { x, y, xStep, yStep, columns, rows, values };
  };
  return {
    name,
    format: tiff ? 'geotiff' : 'dted',
    ...placement,
    doubt: first.unit || unitM !== 1 || scale !== 1 ? undefined : doubtOfUnit(name, placement),
    read: (box) => readWindow(windowOf(lattice, box)),
    windows: { lattice, read: readWindow },
  };
}

export function openDted(file: InputFile): RasterSource {
  const lent = { name: file.name, format: 'DTED', driver: 'DTED', files: namedForGdal(file, '.dt1') };
  return open(file, lent, (band, window) => translateBand(lent, band, window));
}

export function openGeoTiff(file: InputFile): RasterSource {
  const [label, content] = [{ name: file.name, format: 'a GeoTIFF' }, contentOf(file)];
  const refuse = (error: unknown): never => {
    throw error instanceof InputError ? error : damaged(label, error instanceof Error ? error.message : undefined);
  };
  let tiff: Tiff;
  try {
    tiff = scanTiff(content);
  } catch (error) {
    return refuse(error);
  }
  if (tiff.hasNegativeScale) {
    throw new InputError(
      `${file.name} has a negative cell height, which programs read both as north up and as not north up. ` +
        'Check it in a GIS, and export it again.',
    );
  }
  // GDAL would open a mask file with any driver.
  const mask = sideOf(file, '.msk');
  if (mask && !/^(II|MM)/.test(headOf(mask.bytes, 2))) throw damaged({ name: mask.name, format: 'a mask' });
  const files = namedForGdal(file, '.tif', ['.tfw']);
  for (const ending of ['.aux.xml', '.msk']) {
    const side = sideOf(file, ending);
    if (side) files[`file.tif${ending}`] = contentOf(side);
  }
  const lent = { ...label, driver: 'GTiff', files: { ...files, 'file.tif': tiff.forGdal } };
  if (!tiff.isBeyondGdal) return open(file, lent, (band, window) => translateBand(lent, band, window), tiff);

  const unreadable = new InputError(
    `${file.name} is compressed in a way that cannot be read. Convert it: gdal_translate -co COMPRESS=DEFLATE IN out.tif`,
  );
  if (tiff.isSwappedAndPredicted) throw unreadable;
  const decode: BandReader = (...window) =>
    decodeBand(content, ...window).catch((error: unknown) =>
      refuse(/predictor/i.test(String(error)) ? unreadable : error),
    );
  return open(file, lent, decode, tiff);
}
