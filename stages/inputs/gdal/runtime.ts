// GDAL and PROJ, compiled to WebAssembly. They have no network, and see only the files that are lent to them.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import { packageFile } from '../on-demand.js';

const SETTINGS = {
  GDAL_CACHEMAX: '64',
  GTIFF_REPORT_COMPD_CS: 'YES',
  DTED_VERIFY_CHECKSUM: 'YES',
  // The quicker index needs the nodes in the order of their ids.
  OSM_USE_CUSTOM_INDEXING: 'NO',
  OGR_SQLITE_JOURNAL: 'OFF',
};

interface FileNode {
  usedBytes: number;
  stream_ops: object;
}

/** What is used of Emscripten's module. */
interface Wasm {
  calledRun?: boolean;
  HEAPU32: Uint32Array;
  HEAPF64: Float64Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _OCTTransform(transform: number, count: number, x: number, y: number, z: number): number;
  ccall(name: string, returns: 'number', types: string[], values: unknown[]): number;
  UTF8ToString(pointer: number): string;
  stringToUTF8(text: string, pointer: number, bytes: number): void;
  FS: {
    mkdir(path: string): void;
    rmdir(path: string): void;
    readdir(path: string): string[];
    create(path: string): FileNode;
    readFile(path: string): Uint8Array;
    unlink(path: string): void;
  };
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

export interface Gdal {
  wasm: Wasm;
  /** What GDAL has reported as errors. */
  errors: string[];
  /** Calls a function of the C API. A list is passed as a null-terminated array of strings. */
  call: (name: string, ...values: (number | string | readonly string[])[]) => number;
}

/**
 * The package starts only asynchronously, finds its data from the working folder, and sets a global `location`.
 * Handing it Emscripten's own hooks avoids all three, so that the readers stay synchronous.
 */
function start(errors: string[]): Wasm {
  const folder = join(dirname(packageFile('gdal3.js/node.js', () => import('gdal3.js'))), 'dist/package');
  const read = (name: string): Buffer => readFileSync(join(folder, name));
  const hooks = {
    instantiateWasm(imports: object, receive: (instance: object) => object) {
      return receive(new WebAssembly.Instance(new WebAssembly.Module(read('gdal3WebAssembly.wasm')), imports));
    },
  };
  Object.defineProperty(hooks, 'getPreloadedPackage', {
    get: () => () => read('gdal3WebAssembly.data').buffer,
    set: () => {},
  });
  const source = read('gdal3.node.js').toString().replace('={Module:{}}', '={Module:hooks}');
  const module = {} as { exports: (settings: object) => unknown };
  const scope = { module, exports: {}, require: createRequire(import.meta.url), __dirname: folder, hooks };
  const load = compileFunction(source, [...Object.keys(scope), 'global']) as (...values: unknown[]) => void;
  load(...Object.values(scope), { process });
  module.exports({
    env: SETTINGS,
    logHandler: () => {},
    errorHandler: (line: string) => line.startsWith('ERROR') && errors.push(line.replace(/^ERROR \d+: /, '')),
  });
  const wasm = hooks as unknown as Wasm;
  if (!wasm.calledRun) throw new Error('GDAL did not start. Install spectrumlab again.');
  return wasm;
}

function callOn(wasm: Wasm, name: string, values: Parameters<Gdal['call']>[1][]): number {
  const held: number[] = [];
  const hold = (bytes: number): number => held[held.push(wasm._malloc(bytes)) - 1]!;
  const pointerTo = (value: (typeof values)[number]): number => {
    if (typeof value === 'number') return value;
    if (typeof value === 'string') {
      const bytes = Buffer.byteLength(value) + 1;
      const text = hold(bytes);
      wasm.stringToUTF8(value, text, bytes);
      return text;
    }
    const items = [...value.map(pointerTo), 0];
    const list = hold(4 * items.length);
    wasm.HEAPU32.set(items, list >>> 2);
    return list;
  };
  const result = wasm.ccall(name, 'number', [], values.map(pointerTo));
  for (const pointer of held) wasm._free(pointer);
  return result;
}

let running: Gdal | undefined;

/** Starts on first use, which takes a second or two and 150 MB. */
export function gdal(): Gdal {
  if (running) return running;
  const errors: string[] = [];
  const wasm = start(errors);
  return (running = { wasm, errors, call: (name, ...values) => callOn(wasm, name, values) });
}

/** After a crash its memory cannot be trusted, so the next file gets a new one. */
export function discardGdal(): void {
  running = undefined;
}
