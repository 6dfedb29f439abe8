// Maps of counts as ground overlays for Google Earth, of which one shows at a time.
import { encode } from 'fast-png';
import { strToU8, zipSync } from 'fflate';
import { cellsOf, type PixelGrid } from '../models/census/grid.js';
import type { LatLon } from '../models/geography.js';
import { extentOf } from '../models/terrain/raster.js';

/** From no channel free to all of them. */
const RAMP = [
  [70, 20, 90],
  [35, 140, 140],
  [250, 230, 60],
] as const;
const OPACITY = 180;
/** Google Earth blurs a small image, so a pixel is repeated until the longer side is about this. */
const IMAGE_SIDE = 512;
/** A zip entry must have a date, and the clock's would change the bytes. */
const ENTRY_DATE = '2000-01-01T12:00:00';

export interface Overlay {
  title: string;
  description: string;
  grid: PixelGrid;
  /** The count that takes the last colour. */
  most: number;
  /** A count for each pixel. */
  layers: { name: string; counts: Uint8Array }[];
  masts: (LatLon & { name: string })[];
}

function escaped(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ').replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function colourAt(share: number): number[] {
  const along = share * (RAMP.length - 1);
  const from = Math.min(RAMP.length - 2, Math.floor(along));
  return [...RAMP[from]!.map((part, at) => Math.round(part + (along - from) * (RAMP[from + 1]![at]! - part))), OPACITY];
}

/** A pixel's index is its count plus one, and 0 is clear. */
function imageOf(grid: PixelGrid, counts: Uint8Array, most: number): Uint8Array {
  const scale = Math.max(1, Math.floor(IMAGE_SIDE / Math.max(grid.columns, grid.rows)));
  const [width, height] = [scale * grid.columns, scale * grid.rows];
  const data = new Uint8Array(width * height);
  cellsOf(grid).forEach((cell, pixel) => {
    const corner = scale * (Math.floor(cell / grid.columns) * width + (cell % grid.columns));
    for (let at = corner; at < corner + scale * width; at += width) data.fill(counts[pixel]! + 1, at, at + scale);
  });
  const palette = [[0, 0, 0, 0], ...Array.from({ length: most + 1 }, (_, count) => colourAt(count / most))];
  return encode({ width, height, data, channels: 1, palette }, { zlib: { level: 1 } });
}

export function kmzOf({ title, description, grid, most, layers, masts }: Overlay): Uint8Array {
  const [west, south, east, north] = extentOf(grid, 0.5).map((deg) => +deg.toFixed(7));
  const box = `<LatLonBox><north>${north}</north><south>${south}</south><east>${east}</east><west>${west}</west></LatLonBox>`;
  const kml = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
    `<name>${escaped(title)}</name>`,
    `<description>${escaped(description)} Purple is 0, green ${most / 2} and yellow ${most}.</description>`,
    '<Folder><name>Maps</name><open>1</open><Style><ListStyle><listItemType>radioFolder</listItemType></ListStyle></Style>',
    ...layers.map(
      ({ name }, index) =>
        `<GroundOverlay><name>${escaped(name)}</name><visibility>${Number(index === 0)}</visibility>` +
        `<Icon><href>maps/${index + 1}.png</href></Icon>${box}</GroundOverlay>`,
    ),
    '</Folder><Folder><name>Masts</name>',
    ...masts.map(
      ({ name, lat, lon }) =>
        `<Placemark><name>${escaped(name)}</name><Point><coordinates>${+lon.toFixed(7)},${+lat.toFixed(7)}</coordinates></Point></Placemark>`,
    ),
    '</Folder></Document></kml>\n',
  ];
  const images = layers.map(({ counts }, index) => [`maps/${index + 1}.png`, imageOf(grid, counts, most)] as const);
  return zipSync(
    { 'doc.kml': strToU8(kml.join('\n')), ...Object.fromEntries(images) },
    { mtime: ENTRY_DATE, level: 1 },
  );
}
