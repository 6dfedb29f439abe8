// Maps in kilometres east and north: a classed raster under outlines, sites, towns and a scale bar.
import type { TopLevelSpec } from 'vega-lite';
import type { Site } from '../../stages/models/hex-layout.js';
import { num } from '../kit/format.js';
import { encodeClasses, type ClassedRaster } from './classed-raster.js';
import { geographyLayers, type Geography } from './map-geography.js';
import { textWidth } from './text-width.js';
import { INK, MUTED, ON_RASTER } from './theme.js';

const MAX_TOWNS = 12;
/** More would hide the map, and fill the page. */
const MAX_SITES = 3000;
const LABEL_SIZE = 11.5;
const INSET = 10;
/** In pixels: how far a drawn coast may stray. */
const COAST_TOLERANCE = 0.4;

export interface Extent {
  westKm: number;
  southKm: number;
  eastKm: number;
  northKm: number;
}

export interface NamedSite extends Site {
  name: string;
}

export interface MapPanel {
  title?: string;
  /** The raster's outer edges. */
  extent: Extent;
  raster: ClassedRaster;
  /** Sea, coasts, borders and a graticule, in a frame about the raster. A map of no real place has none. */
  geography?: Geography;
  /** Keeps all the detail of the coasts, for a reader who zooms far in. */
  isDetailed?: boolean;
  /** Rings or lines, such as borders. */
  outlines?: readonly (readonly Site[])[];
  sites?: readonly NamedSite[];
  /** The most important first. A town whose label would overlap an earlier one is left out. */
  towns?: readonly NamedSite[];
}

export interface MapLegend {
  title: string;
  /** Colours are written `#rrggbb`. */
  classes: readonly { label: string; color: string }[];
  /** What the sites are. */
  sites?: string;
}

interface Frame extends Extent {
  width: number;
  height: number;
  pixelsPerKm: number;
}

function frameOf(extent: Extent, maxSide: number): Frame {
  const [widthKm, heightKm] = [extent.eastKm - extent.westKm, extent.northKm - extent.southKm];
  const pixelsPerKm = maxSide / Math.max(widthKm, heightKm / 1.15);
  return {
    ...extent,
    pixelsPerKm,
    width: Math.round(widthKm * pixelsPerKm),
    height: Math.round(heightKm * pixelsPerKm),
  };
}

function isInside({ westKm, eastKm, southKm, northKm }: Extent, { xKm, yKm }: Site): boolean {
  return xKm >= westKm && xKm <= eastKm && yKm >= southKm && yKm <= northKm;
}

function placeLabels(towns: readonly NamedSite[], frame: Frame): NamedSite[] {
  // The scale bar's corner is taken.
  const boxes = [{ x: frame.width / 6, y: INSET, halfWidth: frame.width / 6 }];
  return towns.filter((town) => {
    const x = (town.xKm - frame.westKm) * frame.pixelsPerKm;
    const y = (town.yKm - frame.southKm) * frame.pixelsPerKm;
    const halfWidth = textWidth({ fontSize: LABEL_SIZE }, town.name) / 2 + 3;
    const fits = x > halfWidth && x < frame.width - halfWidth && y > 4 && y < frame.height - 2 * LABEL_SIZE;
    const overlaps = (box: (typeof boxes)[number]): boolean =>
      Math.abs(box.x - x) < box.halfWidth + halfWidth + 6 && Math.abs(box.y - y) < 2.6 * LABEL_SIZE;
    if (!town.name || !fits || boxes.length > MAX_TOWNS || boxes.some(overlaps)) return false;
    return boxes.push({ x, y, halfWidth });
  });
}

/** The longest of 1, 2 and 5 times a power of ten that fits a quarter of the map. */
function scaleBarKm({ westKm, eastKm }: Extent): number {
  const roomKm = (eastKm - westKm) / 4;
  const power = 10 ** Math.floor(Math.log10(roomKm));
  return power * ([5, 2].find((step) => step * power <= roomKm) ?? 1);
}

function panelSpec(panel: MapPanel, legend: MapLegend, maxSide: number): object {
  const { extent, geography } = panel;
  const [westKm, southKm, eastKm, northKm] = geography?.frame ?? [
    extent.westKm,
    extent.southKm,
    extent.eastKm,
    extent.northKm,
  ];
  const frame = frameOf({ westKm, southKm, eastKm, northKm }, maxSide);
  const along = (field: string, domain: number[]): object => ({
    field,
    type: 'quantitative',
    scale: { domain, nice: false, zero: false },
    axis: null,
  });
  const place = { x: along('east_km', [westKm, eastKm]), y: along('north_km', [southKm, northKm]) };
  const ends = { x2: { field: 'to_east_km' }, y2: { field: 'to_north_km' } };
  const rowOf = ({ name, xKm, yKm }: NamedSite): object => ({ name, east_km: xKm, north_km: yKm });
  const layer = (values: object[], mark: object, encoding: object = {}): object[] =>
    values.length > 0 ? [{ data: { values }, mark, encoding: { ...place, ...encoding } }] : [];
  const haloed = (values: object[], mark: object, halo: number, encoding: object, paint = ON_RASTER): object[] => [
    ...layer(values, { ...mark, stroke: paint.halo, strokeWidth: halo, strokeJoin: 'round', tooltip: null }, encoding),
    ...layer(values, { ...mark, color: paint.ink, tooltip: null }, encoding),
  ];
  const label = { type: 'text', fontSize: LABEL_SIZE, baseline: 'bottom', dy: -4 };
  const name = { text: { field: 'name' } };

  const [labels, colors] = [legend.classes.map((item) => item.label), legend.classes.map((item) => item.color)];
  const url = encodeClasses(panel.raster, colors);
  const image = {
    east_km: extent.westKm,
    north_km: extent.southKm,
    to_east_km: extent.eastKm,
    to_north_km: extent.northKm,
    url,
  };
  const toleranceKm = COAST_TOLERANCE / frame.pixelsPerKm / (panel.isDetailed ? 8 : 1);
  const atlas = geography && geographyLayers(geography, place, frame.pixelsPerKm, toleranceKm);
  const borders = (panel.outlines ?? []).flatMap((ring, part) =>
    ring.map(({ xKm, yKm }, order) => ({ part, order, east_km: xKm, north_km: yKm })),
  );
  const inside = (panel.sites ?? []).filter((site) => isInside(frame, site));
  const sites = inside.filter((_, index) => index % Math.ceil(inside.length / MAX_SITES) === 0);
  const kind = sites.length < inside.length ? `${legend.sites} (a sample)` : legend.sites;
  const towns = placeLabels(panel.towns ?? [], frame).map(rowOf);
  const barKm = scaleBarKm(frame);
  const corner = { east_km: westKm + INSET / frame.pixelsPerKm, north_km: southKm + INSET / frame.pixelsPerKm };
  const bar = { ...corner, to_east_km: corner.east_km + barKm, to_north_km: corner.north_km };
  // Off the raster, the bar lies on the page, and follows its theme.
  const barPaint = !geography && panel.raster.classAt(0, 0) === null ? { ink: INK, halo: 'white' } : ON_RASTER;
  const triangle = { type: 'point', fill: ON_RASTER.ink, stroke: ON_RASTER.halo, strokeWidth: 0.7, opacity: 1 };
  return {
    title: panel.title,
    width: frame.width,
    height: frame.height,

    layer: [
      {
        data: { values: [] },
        mark: 'square',
        encoding: {
          color: {
            field: 'class',
            type: 'ordinal',
            scale: { domain: labels, range: colors },
            legend: {
              title: legend.title,
              columns: 8,
              symbolSize: 170,
              symbolOpacity: 1,
              symbolStrokeColor: MUTED,
              symbolStrokeWidth: 0.5,
            },
          },
        },
      },
      ...(atlas?.under ?? []),
      ...layer([image], { type: 'image', aspect: false, smooth: false }, { ...ends, url: { field: 'url' } }),
      ...(atlas?.over ?? []),
      ...layer(
        borders,
        { type: 'line', clip: true, color: ON_RASTER.ink, strokeWidth: 0.7, tooltip: null },
        { detail: { field: 'part' }, order: { field: 'order' } },
      ),
      ...layer(
        sites.map((site) => ({ ...rowOf(site), kind })),
        { ...triangle, size: sites.length > 300 ? 14 : 34 },
        {
          shape: {
            field: 'kind',
            scale: { range: ['triangle-up'] },
            legend: kind ? { title: null, symbolStrokeWidth: 1 } : null,
          },
        },
      ),
      ...layer(towns, {
        type: 'point',
        size: 18,
        fill: ON_RASTER.halo,
        stroke: ON_RASTER.ink,
        strokeWidth: 1,
        opacity: 1,
      }),
      ...(atlas?.labels ?? []),
      ...haloed(towns, label, 3, name),
      ...haloed([bar], { type: 'rule', strokeWidth: 2.5, strokeCap: 'square' }, 5, ends, barPaint),
      ...haloed([{ ...corner, name: `${num(barKm)} km` }], { ...label, align: 'left' }, 3, name, barPaint),
    ],
  };
}

/** North is up. One, two or three panels a row, with one legend. */
export function mapChart(legend: MapLegend, panels: readonly MapPanel[]): TopLevelSpec {
  const columns = panels.length % 3 === 0 ? 3 : 2;
  const maxSide = panels.length === 1 ? 560 : columns === 3 ? 255 : 390;
  return {
    usermeta: { classes: { title: legend.title, labels: legend.classes.map(({ label }) => label) } },
    columns,
    spacing: 14,
    concat: panels.map((panel) => panelSpec(panel, legend, maxSide)),
    resolve: { scale: { color: 'shared', shape: 'shared' } },
  } as TopLevelSpec;
}
