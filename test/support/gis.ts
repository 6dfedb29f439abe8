import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sidePathsOf } from '../../pipeline/files/side-files.js';

/** A file with its side files, as a stage gets it. */
export function fileAt(path) {
  const read = (at) => ({ name: basename(at), bytes: readFileSync(at) });
  return { ...read(path), sides: sidePathsOf(path).map(read) };
}

export function gisFixture(name) {
  return fileAt(fileURLToPath(new URL(`../fixtures/gis/${name}`, import.meta.url)));
}

/** Runs one of GDAL's own programs. Without them, the test says so and skips. */
export function gdalTools({ skip }) {
  skip(spawnSync('which', ['ogr2ogr']).status !== 0, "needs GDAL's programs (gdal-bin)");
  return (program, args, input) =>
    execFileSync(program, args.map(String), { input, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e8 });
}
