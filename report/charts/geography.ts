// What the atlas has in a map's frame, in the map's own kilometres.
import { landWithin, linesWithin } from '../../stages/inputs/atlas.js';
import { radians } from '../../stages/models/angles.js';
import {
  boxOf,
  KM_PER_DEGREE,
  toLocal,
  wrapLongitude,
  type Box,
  type LatLon,
  type Vertex,
} from '../../stages/models/geography.js';
import type { Site } from '../../stages/models/hex-layout.js';
import { clipLine, clipRing, type Line } from '../../stages/models/outlines.js';
import { thinned, type Geography } from './map-geography.js';
import type { Extent } from './map.js';

/** Of a raster's longer side: how much of its surroundings a map shows. */
export const MARGIN = 0.07;
/** The share of the frame's longer side to which lines are kept: enough for a map that is zoomed. */
const DETAIL = 1 / 4000;
const STEPS_DEG = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 90, 180];
/** Along the frame's longer side, and along the shorter however short it is. */
const MOST_LINES = { longer: 7, shorter: 2.5 };
/** A meridian may be a curve on the map. */
const CURVE_POINTS = 17;

function roundValues(from: number, to: number, most: number): number[] {
  const step = STEPS_DEG.find((size) => (to - from) / size <= most)!;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, at) => Number(((first + at) * step).toFixed(3)));
}

function degreeLabel(deg: number, [positive, negative]: string): string {
  const size = Number(Math.abs(deg).toFixed(3));
  return `${size}°${size % 180 === 0 ? '' : deg > 0 ? positive : negative}`;
}

/** `box` holds the whole frame, and `project` puts a place on the map. */
export function geographyOf(frame: Box, box: Box, project: (place: LatLon) => Site): Geography {
  const [west, south, east, north] = box;
  const [widthKm, heightKm] = [frame[2] - frame[0], frame[3] - frame[1]];
  const longerKm = Math.max(widthKm, heightKm);
  const toleranceKm = DETAIL * longerKm;
  const linesAlong = (sideKm: number): number => Math.max(MOST_LINES.shorter, (MOST_LINES.longer * sideKm) / longerKm);
  const projected = (line: Line): Line =>
    line.map(([lon, lat]): Vertex => {
      const { xKm, yKm } = project({ lat, lon });
      return [xKm, yKm];
    });
  const drawn = (lines: readonly Line[]): Line[] =>
    thinned(
      lines.flatMap((line) => clipLine(projected(line), frame)),
      toleranceKm,
    );
  const curve = (at: (share: number) => Vertex): Line[] =>
    drawn([Array.from({ length: CURVE_POINTS }, (_, index) => at(index / (CURVE_POINTS - 1)))]);
  // A ring that was cut runs straight along the box, so the box must stand clear of the frame.
  const [spareLon, spareLat] = [(east - west) / 10, (north - south) / 10];
  const wider: Box = [west - spareLon, south - spareLat, east + spareLon, north + spareLat];
  return {
    frame,
    land: thinned(
      landWithin(wider).map(([outer]) => clipRing(projected(outer!), frame)),
      toleranceKm,
    ),
    coasts: drawn(linesWithin(wider, 'coasts')),
    borders: drawn(linesWithin(wider, 'borders')),
    meridians: roundValues(west, east, linesAlong(widthKm)).flatMap((lon) =>
      curve((share) => [lon, wider[3] + share * (wider[1] - wider[3])]).map((line) => ({
        label: degreeLabel(wrapLongitude(lon), 'EW'),
        line,
      })),
    ),
    parallels: roundValues(south, north, linesAlong(heightKm)).flatMap((lat) =>
      curve((share) => [wider[0] + share * (wider[2] - wider[0]), lat]).map((line) => ({
        label: degreeLabel(lat, 'NS'),
        line,
      })),
    ),
  };
}

/** For a map whose kilometres are those of `toLocal` about `origin`. The frame is a little wider than `extent`. */
export function geographyAbout(origin: LatLon, { westKm, southKm, eastKm, northKm }: Extent): Geography {
  const marginKm = MARGIN * Math.max(eastKm - westKm, northKm - southKm);
  const out = (km: number, way: number): number => Number((km + way * marginKm).toFixed(3));
  const frame = [out(westKm, -1), out(southKm, -1), out(eastKm, 1), out(northKm, 1)] as const;
  const [south, north] = [origin.lat + frame[1] / KM_PER_DEGREE, origin.lat + frame[3] / KM_PER_DEGREE];
  const lonAt = (xKm: number, lat: number): number =>
    origin.lon + xKm / KM_PER_DEGREE / Math.cos(radians(Math.min(85, Math.abs(lat))));
  const box = boxOf([south, north].flatMap((lat) => [frame[0], frame[2]].map((xKm): Vertex => [lonAt(xKm, lat), lat])));
  return geographyOf(frame, box, (place) => toLocal(origin, place));
}
