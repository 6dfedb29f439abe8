// The first band of a GeoTIFF in degrees or in UTM.
import type { GeoTIFFImage } from 'geotiff';
import { InputError, type InputFile } from '../../pipeline/index.js';
import type { Box, Vertex } from '../models/geography.js';
import { extentOf, windowOf, type Lattice, type Raster } from '../models/terrain/raster.js';
import { requireDegrees, requireFewCells, type Projection, type RasterSource } from './raster-source.js';

const CONVERT = 'Convert it: gdalwarp -t_srs EPSG:4326 IN out.tif';
/** WGS84, and the datums within about 2 m of it: ETRS89, NAD83, GDA94, RGF93, RDN2008. */
const GEOGRAPHIC = [4326, 4979, 4258, 4269, 4283, 4171, 6706];
/** An EPSG code is the series' base plus the zone. */
const UTM_SERIES = [
  { base: 32600, zones: [1, 60], hemisphere: '' },
  { base: 32700, zones: [1, 60], hemisphere: '+south' },
  { base: 25800, zones: [28, 38], hemisphere: '' },
  { base: 26900, zones: [1, 23], hemisphere: '' },
] as const;
/** None, LZW, Deflate (two codes), PackBits, LERC and Zstandard. */
const COMPRESSIONS = [1, 5, 8, 32946, 32773, 34887, 50000];
const USER_DEFINED = 32767;
const PROJECTED_MODEL = 1;
const PIXEL_IS_POINT = 2;
/** By the EPSG code of the vertical unit. */
const METRES: Record<number, number> = { 9002: 0.3048, 9003: 1200 / 3937 };

type GeoKeys = Partial<Record<string, number>>;

export function isTiff(bytes: Uint8Array): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...bytes.subarray(0, 4)));
}

async function orDamaged<Value>(name: string, read: () => Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(`${name} cannot be read as a GeoTIFF (${cause}). It may be cut short; export it again.`);
  }
}

async function latticeOf(name: string, image: GeoTIFFImage, keys: GeoKeys): Promise<Lattice> {
  const tag = async (id: 'ModelTiepoint' | 'ModelPixelScale' | 'ModelTransformation'): Promise<number[]> => [
    ...((await image.fileDirectory.loadValue(id)) ?? []),
  ];
  const [column = 0, row = 0, , tieX = NaN, tieY = NaN] = await tag('ModelTiepoint');
  const [scaleX = NaN, scaleY = NaN] = await tag('ModelPixelScale');
  const [
    xStep = scaleX,
    xSkew = 0,
    ,
    west = tieX - column * scaleX,
    ySkew = 0,
    yRise = -scaleY,
    ,
    north = tieY + row * scaleY,
  ] = await tag('ModelTransformation');
  if (!Number.isFinite(west + north)) {
    throw new InputError(`${name} is a plain TIFF, which does not say where it lies. Export it as a GeoTIFF.`);
  }
  if (xSkew !== 0 || ySkew !== 0 || !(xStep > 0 && yRise < 0))
    throw new InputError(`${name} is not north up. ${CONVERT}`);
  const inset = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  return { x: west + inset * xStep, y: north + inset * yRise, xStep, yStep: -yRise, columns, rows };
}

async function systemOf(name: string, keys: GeoKeys): Promise<{ crs: string; projection?: Projection }> {
  const isProjected = keys.GTModelTypeGeoKey === PROJECTED_MODEL || keys.ProjectedCSTypeGeoKey !== undefined;
  const code = (isProjected ? keys.ProjectedCSTypeGeoKey : keys.GeographicTypeGeoKey) ?? USER_DEFINED;
  const crs = `EPSG:${code}`;
  if (!isProjected && code === USER_DEFINED) return { crs: 'EPSG:4326' };
  if (GEOGRAPHIC.includes(code)) return { crs };
  const series = UTM_SERIES.find(({ base, zones }) => code >= base + zones[0] && code <= base + zones[1]);
  if (!series) {
    const system = code === USER_DEFINED ? 'a projection of its own' : crs;
    throw new InputError(`${name} is in ${system}, which is neither WGS84 nor UTM. ${CONVERT}`);
  }
  const { default: proj4 } = await import('proj4');
  const utm = proj4(`+proj=utm +zone=${code - series.base} ${series.hemisphere} +datum=WGS84 +units=m`);
  const projection: Projection = {
    forward: (lon, lat): Vertex => utm.forward<[number, number]>([lon, lat]),
    inverse: (x, y): Vertex => utm.inverse<[number, number]>([x, y]),
  };
  return { crs, projection };
}

async function readWindow(name: string, image: GeoTIFFImage, keys: GeoKeys, whole: Lattice, box: Box): Promise<Raster> {
  const { left, top, ...lattice } = windowOf(whole, box);
  requireFewCells(name, lattice);
  const window = [left, top, left + lattice.columns, top + lattice.rows];
  const stored = (await image.readRasters({ window, samples: [0] }))[0]!;
  const band = (await image.getGDALMetadata(0)) ?? {};
  const unit = /^(ft|feet|foot)$/i.test(String(band.UNITTYPE))
    ? METRES[9002]!
    : (METRES[keys.VerticalUnitsGeoKey!] ?? 1);
  const [scale, offset] = [unit * Number(band.SCALE ?? 1), unit * Number(band.OFFSET ?? 0)];
  // The no-data value is text, and may not be exactly the 32-bit number that it stands for.
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  const values = stored instanceof Float32Array ? stored : new Float32Array(stored.length);
  for (let index = 0; index < values.length; index++) {
    const value = stored[index]!;
    values[index] = Math.fround(value) === noData || Math.abs(value) > 1e30 ? NaN : value * scale + offset;
  }
  return { ...lattice, values };
}

async function requireDecodable(name: string, image: GeoTIFFImage): Promise<void> {
  const compression = (await image.fileDirectory.loadValue('Compression')) ?? 1;
  const predictor = (await image.fileDirectory.loadValue('Predictor')) ?? 1;
  // The geotiff package undoes a predictor in the machine's byte order, and would give wrong values without a word.
  if (COMPRESSIONS.includes(compression) && (image.littleEndian || predictor === 1)) return;
  throw new InputError(
    `${name} is compressed in a way that cannot be read. Convert it: gdal_translate -co COMPRESS=DEFLATE IN out.tif`,
  );
}

export function openGeoTiff({ name, bytes }: InputFile): Promise<RasterSource> {
  return orDamaged(name, async () => {
    const { fromArrayBuffer } = await import('geotiff');
    const isWhole = bytes.byteLength === bytes.buffer.byteLength;
    const image = await (
      await fromArrayBuffer((isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer)
    ).getImage();
    const keys = (image.getGeoKeys() ?? {}) as GeoKeys;
    if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8) {
      throw new InputError(`${name} is a colour picture. Export the raw values, not the rendered image.`);
    }
    await requireDecodable(name, image);
    const lattice = await latticeOf(name, image, keys);
    const [system, extent] = [await systemOf(name, keys), extentOf(lattice, 0.5)];
    if (!system.projection) requireDegrees(name, extent, CONVERT);
    const read = (box: Box): Promise<Raster> => orDamaged(name, () => readWindow(name, image, keys, lattice, box));
    return { name, format: 'geotiff', ...system, extent, read };
  });
}
