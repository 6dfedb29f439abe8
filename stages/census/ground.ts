// Where heights come from.
import type { param } from '../../pipeline/index.js';
import { openRasters } from '../inputs/rasters.js';
import { srtmTiles } from '../inputs/srtm.js';
import { paintTerrain } from '../inputs/terrain.js';
import { STAND_IN_EXTENT, standInTerrain } from '../models/census/west-piedmont.js';
import { overlapOf, type Box } from '../models/geography.js';
import { extentOf, paintVoids, type Raster } from '../models/terrain/raster.js';
import { tilesOver } from '../models/terrain/tiles.js';
import type { Setup } from './params.js';
import { partsOf } from './user-data.js';

export type TerrainSource = 'stand-in' | 'flat' | 'srtm' | 'file';
export const GROUND_KEYS = ['terrain', 'terrain_fill', 'sea', 'srtm_url', 'seed'] as const;

/** With no terrain given, the ground is flat, except under stand-in transmitters in West Piedmont. */
export function terrainSourceOf(
  terrain: param.FileSet | undefined,
  hasOwnTransmitters: boolean,
  box: Box,
): TerrainSource {
  if (terrain) return (terrain.keyword as TerrainSource | undefined) ?? 'file';
  return !hasOwnTransmitters && overlapOf(box, STAND_IN_EXTENT)?.join() === box.join() ? 'stand-in' : 'flat';
}

export async function paintGround(
  source: Exclude<TerrainSource, 'flat'>,
  { seed, sea, srtm_url }: Pick<Setup, 'seed' | 'sea' | 'srtm_url'>,
  terrain: param.FileSet | undefined,
  targets: readonly Raster[],
): Promise<void> {
  if (source === 'stand-in') {
    const heightAt = standInTerrain(seed);
    for (const target of targets) paintVoids(target, extentOf(target, 0.5), heightAt);
  } else if (source === 'srtm') {
    const tiles = [...new Set(targets.flatMap((target) => tilesOver(extentOf(target))))].sort();
    const server = { urlTemplate: srtm_url, downloadDir: terrain!.downloadDir!, onNote: console.warn };
    await paintTerrain(srtmTiles(tiles, server), targets, sea);
  } else {
    await paintTerrain(openRasters(partsOf(terrain)), targets, sea);
  }
}
