// The ESRI ASCII grid: a header of keys and numbers, then the values from the north-west.
// GDAL would take a word among them for 0.
import { decodeText, InputError, type InputFile } from '../../pipeline/index.js';
import { voidRaster, type Lattice, type Raster } from '../models/terrain/raster.js';
import { doubtOfUnit, place } from './placement.js';
import { systemBeside } from './prj.js';
import { quote } from './problems.js';
import { requireFewCells, type RasterSource } from './raster-source.js';

const KEY = 'ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|dx|dy|nodata_value';
const HEADER_BYTES = 4096;

export function isEsriAscii(bytes: Uint8Array): boolean {
  return new RegExp(`^\\s*(ncols|nrows)\\s+\\d+\\s+(${KEY})\\s`, 'i').test(decodeText(bytes.subarray(0, HEADER_BYTES)));
}

/** ArcGIS writes the decimal mark of its locale. */
function numberOf(token: string): number {
  const value = Number(token);
  return Number.isNaN(value) ? Number(token.replace(',', '.')) : value;
}

function readHeader(text: string): { values: Map<string, number>; end: number } {
  const entry = new RegExp(`\\s*(${KEY})[ \\t]+(\\S+)`, 'iy');
  const values = new Map<string, number>();
  let end = 0;
  for (let match; (match = entry.exec(text)); end = entry.lastIndex) {
    values.set(match[1]!.toLowerCase().replace('centre', 'center'), numberOf(match[2]!));
  }
  return { values, end };
}

function latticeOf(name: string, header: Map<string, number>): Lattice {
  const need = (keys: string[], expected: string, isValid: (value: number) => boolean): number => {
    const value = keys.map((key) => header.get(key)).find((given) => given !== undefined);
    if (value !== undefined && Number.isFinite(value) && isValid(value)) return value;
    throw new InputError(`${name}: its header needs ${keys.join(' or ')}, ${expected}. Mend it, or export it again.`);
  };
  const count = (key: string): number => need([key], 'a whole number above 0', (n) => Number.isInteger(n) && n > 0);
  const step = (key: string): number => need(['cellsize', key], 'a number above 0', (size) => size > 0);
  const firstCentre = (axis: string, size: number): number =>
    need([`${axis}llcorner`, `${axis}llcenter`], 'a number', () => true) +
    (header.has(`${axis}llcorner`) ? size / 2 : 0);
  const [columns, rows, xStep, yStep] = [count('ncols'), count('nrows'), step('dx'), step('dy')];
  return { x: firstCentre('x', xStep), y: firstCentre('y', yStep) + (rows - 1) * yStep, xStep, yStep, columns, rows };
}

function readValues({ name, bytes }: InputFile, lattice: Lattice, unitM: number): Raster {
  const text = decodeText(bytes);
  const { values: header, end } = readHeader(text);
  const noData = header.get('nodata_value') ?? -9999;
  const raster = voidRaster(lattice);
  const token = /\S+/g;
  token.lastIndex = end;
  let count = 0;
  for (let match; (match = token.exec(text)); count++) {
    const value = numberOf(match[0]);
    if (Number.isNaN(value) && !/^-?nan$/i.test(match[0])) {
      const line = text.slice(0, match.index).split(/\r\n?|\n/).length;
      throw new InputError(
        `${name}:${line}: ${quote(match[0])} is not a number. Mend it, or write ${noData} for no data.`,
      );
    }
    if (Math.fround(value) !== Math.fround(noData)) raster.values[count] = value * unitM;
  }
  if (count === raster.values.length) return raster;
  throw new InputError(
    `${name} has ${count} values, but its header says ${lattice.columns} columns by ${lattice.rows} rows, ` +
      `which is ${raster.values.length}. Mend the header, or export it again.`,
  );
}

export function openEsriAscii(file: InputFile): RasterSource {
  const lattice = latticeOf(file.name, readHeader(decodeText(file.bytes.subarray(0, HEADER_BYTES))).values);
  requireFewCells(file.name, lattice);
  const { wkt, unitM = 1 } = systemBeside(file) ?? {};
  const fix = 'The format names no coordinate system, so put its .prj file beside it.';
  const { crs, projection, extent, cellUnit } = place(file.name, lattice, wkt, fix);
  const read = (): Raster => readValues(file, lattice, unitM);
  const doubt = unitM === 1 ? doubtOfUnit(file.name, { cellUnit }) : undefined;
  return { name: file.name, format: 'esri-ascii', crs, projection, extent, cellUnit, doubt, read };
}
