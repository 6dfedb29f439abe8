// SRTM's one-degree tiles, which are named after their south-west corners.
import { wrapLongitude, type Box, type LatLon } from '../geography.js';

export function tileAt({ lat, lon }: LatLon): string {
  const [south, west] = [Math.floor(lat), Math.floor(wrapLongitude(lon))];
  const digits = (degrees: number, count: number): string => String(Math.abs(degrees)).padStart(count, '0');
  return `${south < 0 ? 'S' : 'N'}${digits(south, 2)}${west < 0 ? 'W' : 'E'}${digits(west, 3)}`;
}

/** The square of the tile whose name stands in the text, if there is such a tile. */
export function tileBox(text: string): Box | undefined {
  const [, northOrSouth, lat, eastOrWest, lon] = /([NS])(\d\d)[_-]?([EW])(\d{3})/.exec(text.toUpperCase()) ?? [];
  const south = northOrSouth === 'S' ? -Number(lat) : Number(lat);
  const west = eastOrWest === 'W' ? -Number(lon) : Number(lon);
  return south >= -90 && south < 90 && west >= -180 && west < 180 ? [west, south, west + 1, south + 1] : undefined;
}

export function tilesOver([west, south, east, north]: Box): string[] {
  const tiles = [];
  for (let lat = Math.floor(south); lat < north; lat++) {
    for (let lon = Math.floor(west); lon < east; lon++) tiles.push(tileAt({ lat, lon }));
  }
  return tiles;
}
