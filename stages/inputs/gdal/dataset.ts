// A user's file, opened by one named driver of GDAL. Formats that name other files, such as VRT, are never tried.
import { InputError } from '../../../pipeline/index.js';
import type { Content } from '../content.js';
import { discardGdal, gdal } from './runtime.js';

const FOLDER = '/lent';
const MAX_CAUSE = 160;

export interface Lent {
  /** For messages: the file's name, and its format, as in "a GeoTIFF". */
  name: string;
  format: string;
  driver: string;
  /** By the name that GDAL sees. The first is opened. */
  files: Record<string, Content>;
}

export interface Dataset {
  /** What `gdalinfo -json` or `ogrinfo -json` prints. */
  info<Info>(tool: 'Info' | 'VectorInfo', flags: string[]): Info;
  /** GDAL's six numbers, if the raster has them. */
  geoTransform(): number[] | undefined;
  /** The file that `gdal_translate` or `ogr2ogr` writes. */
  translate(tool: 'Translate' | 'VectorTranslate', flags: string[]): Uint8Array;
}

export function damaged({ name, format }: Pick<Lent, 'name' | 'format'>, cause?: string): InputError {
  const text = cause
    ?.replaceAll(`${FOLDER}/`, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .slice(0, MAX_CAUSE);
  const detail = text ? ` (${text.replace(/[. ]+$/, '')})` : '';
  return new InputError(
    `${name} cannot be read as ${format}${detail}. It may be damaged or cut short; export it again.`,
  );
}

function lend(path: string, content: Content): void {
  const node = gdal().wasm.FS.create(path);
  node.usedBytes = content.size;
  node.stream_ops = {
    ...node.stream_ops,
    read: (_: unknown, heap: Int8Array, offset: number, length: number, position: number) =>
      content.readInto(new Uint8Array(heap.buffer, heap.byteOffset + offset, length), position),
  };
}

function datasetOf(handle: number, lent: Lent): Dataset {
  const { wasm, call, errors } = gdal();
  return {
    info<Info>(tool: string, flags: string[]) {
      const options = call(`GDAL${tool}OptionsNew`, ['-json', ...flags], 0);
      const text = call(`GDAL${tool}`, handle, options);
      call(`GDAL${tool}OptionsFree`, options);
      // It also places a raster's corners, which may lie off the globe.
      if (!text || (tool !== 'Info' && errors.length > 0)) throw damaged(lent, errors[0]);
      errors.length = 0;
      const json = wasm.UTF8ToString(text);
      wasm._free(text);
      return JSON.parse(json.replace(/(?<=": ?)-?(Infinity|NaN)(?=,?\n)/g, 'null')) as Info;
    },
    geoTransform() {
      const pointer = wasm._malloc(48);
      const isKnown = call('GDALGetGeoTransform', handle, pointer) === 0;
      const numbers = [...wasm.HEAPF64.subarray(pointer >>> 3, (pointer >>> 3) + 6)];
      wasm._free(pointer);
      return isKnown ? numbers : undefined;
    },
    translate(tool, flags) {
      const path = `${FOLDER}/output`;
      const options = call(`GDAL${tool}OptionsNew`, flags, 0);
      const sources = wasm._malloc(4);
      wasm.HEAPU32[sources >>> 2] = handle;
      const written = call(`GDAL${tool}`, path, ...(tool === 'Translate' ? [handle] : [0, 1, sources]), options, 0);
      if (written) call('GDALClose', written);
      call(`GDAL${tool}OptionsFree`, options);
      wasm._free(sources);
      // GDAL reads on past a bad block or feature, and only reports it.
      if (!written || errors.length > 0) throw damaged(lent, errors[0]);
      const bytes = wasm.FS.readFile(path);
      wasm.FS.unlink(path);
      return bytes;
    },
  };
}

export function withDataset<Result>(lent: Lent, use: (dataset: Dataset) => Result): Result {
  const { wasm, call, errors } = gdal();
  let handle = 0;
  const close = (): void => {
    if (handle) call('GDALClose', handle);
    for (const name of wasm.FS.readdir(FOLDER)) if (!name.startsWith('.')) wasm.FS.unlink(`${FOLDER}/${name}`);
    wasm.FS.rmdir(FOLDER);
  };
  try {
    wasm.FS.mkdir(FOLDER);
    for (const [name, content] of Object.entries(lent.files)) lend(`${FOLDER}/${name}`, content);
    errors.length = 0;
    handle = call('GDALOpenEx', `${FOLDER}/${Object.keys(lent.files)[0]}`, 0, [lent.driver], 0, 0);
    if (!handle || errors.length > 0) throw damaged(lent, errors[0]);
    const result = use(datasetOf(handle, lent));
    close();
    return result;
  } catch (error) {
    if (error instanceof InputError) {
      close();
      throw error;
    }
    discardGdal();
    throw damaged(lent, errors[0] ?? (error instanceof Error ? error.message : undefined));
  }
}
