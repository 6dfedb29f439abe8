// The layers of a map that show where on Earth it is: sea and land under its raster; coasts, borders and a graticule over it.
import { boxOf, type Box } from '../../stages/models/geography.js';
import { simplified, type Line } from '../../stages/models/outlines.js';
import { ON_RASTER } from './theme.js';

const PAINT = { sea: '#d3e0ea', land: '#f7f5f0', coast: '#3d5a73', graticule: '#7c8791', label: '#39434d' };
const CREDIT = 'Natural Earth';
const LABEL_SIZE = 10;
/** In pixels: what a label keeps free of the frame's corners, and of the scale bar. */
const CLEAR = { left: 46, right: 20, top: 24, bottom: 36 };

/** Vertices are kilometres east and north. */
export interface Geography {
  frame: Box;
  land: Line[];
  coasts: Line[];
  borders: Line[];
  /** Each from north to south. */
  meridians: { label: string; line: Line }[];
  /** Each from west to east. */
  parallels: { label: string; line: Line }[];
}

/** Simplified, rounded, and without specks. */
export function thinned(lines: readonly Line[], toleranceKm: number): Line[] {
  const decimals = Math.max(0, Math.ceil(-Math.log10(toleranceKm / 2)));
  const rounded = (km: number): number => Number(km.toFixed(decimals)) || 0;
  return lines.flatMap((line) => {
    const [west, south, east, north] = boxOf(line);
    if (!(Math.max(east - west, north - south) > 3 * toleranceKm)) return [];
    return [simplified(line, toleranceKm).map(([x, y]) => [rounded(x), rounded(y)] as const)];
  });
}

/** `place` encodes `east_km` and `north_km`. Lines are kept to within `toleranceKm`. */
export function geographyLayers(
  { frame: [west, south, east, north], land, coasts, borders, meridians, parallels }: Geography,
  place: object,
  pixelsPerKm: number,
  toleranceKm: number,
): Record<'under' | 'over' | 'labels', object[]> {
  const layer = (values: object[], marks: object[], encoding: object, rest: object = {}): object[] => {
    const drawn = marks.map((mark) => ({
      ...rest,
      mark: { ...mark, tooltip: null },
      encoding: { ...place, ...encoding },
    }));
    return values.length > 0 ? [{ data: { values }, layer: drawn }] : [];
  };
  // A row holds a whole line, which takes a fifth of the room of a row for each vertex.
  const lines = (all: readonly Line[], ...marks: object[]): object[] =>
    layer(
      thinned(all, toleranceKm).map((line, part) => ({
        part,
        east_km: line.map(([x]) => x),
        north_km: line.map(([, y]) => y),
      })),
      marks.map((mark) => ({ type: 'line', order: false, strokeJoin: 'round', ...mark })),
      { detail: { field: 'part' } },
      { transform: [{ flatten: ['east_km', 'north_km'] }] },
    );
  const whole = (mark: object): object[] =>
    layer([{ east_km: west, north_km: south, to_east_km: east, to_north_km: north }], [{ type: 'rect', ...mark }], {
      x2: { field: 'to_east_km' },
      y2: { field: 'to_north_km' },
    });
  const texts = (values: object[], mark: object): object[] => {
    const text = { type: 'text', fontSize: LABEL_SIZE, ...mark };
    const halo = { stroke: ON_RASTER.halo, strokeWidth: 2.5, strokeJoin: 'round', strokeOpacity: 0.85 };
    return layer(
      values,
      [
        { ...text, ...halo },
        { ...text, color: PAINT.label },
      ],
      { text: { field: 'name' } },
    );
  };
  const starts = (named: Geography['meridians']): { name: string; east_km: number; north_km: number }[] =>
    named.map(({ label, line }) => ({ name: label, east_km: line[0]![0], north_km: line[0]![1] }));
  const isClear = (km: number, pixels: number): boolean => km * pixelsPerKm > pixels;
  const halo = { color: ON_RASTER.halo, strokeWidth: 2, opacity: 0.55 };
  return {
    under: [...whole({ fill: PAINT.sea }), ...lines(land, { filled: true, color: PAINT.land })],
    over: [
      ...lines(
        [...meridians, ...parallels].map(({ line }) => line),
        { color: PAINT.graticule, strokeWidth: 0.5, opacity: 0.6 },
      ),
      ...lines(coasts, halo, { color: PAINT.coast, strokeWidth: 0.8 }),
      ...lines(borders, halo, { color: ON_RASTER.ink, strokeWidth: 0.8, strokeDash: [4, 1.5] }),
      ...whole({ filled: false, stroke: PAINT.graticule, strokeWidth: 0.8 }),
    ],
    labels: [
      ...texts(
        starts(meridians).filter(({ east_km: x }) => isClear(x - west, CLEAR.left) && isClear(east - x, CLEAR.right)),
        { baseline: 'top', dy: 3 },
      ),
      ...texts(
        starts(parallels).filter(
          ({ north_km: y }) => isClear(y - south, CLEAR.bottom) && isClear(north - y, CLEAR.top),
        ),
        { align: 'left', baseline: 'middle', dx: 3 },
      ),
      ...texts(coasts.length + borders.length > 0 ? [{ name: CREDIT, east_km: east, north_km: south }] : [], {
        align: 'right',
        baseline: 'bottom',
        fontSize: LABEL_SIZE - 1,
        dx: -4,
        dy: -3,
      }),
    ],
  };
}
