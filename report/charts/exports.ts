// A figure as files: the page's downloads and the folder beside it hold the same.
import type { TopLevelSpec } from 'vega-lite';
import { formatCsv, type Cell } from '../../pipeline/index.js';
import { cellsIn, type Cells } from './cells.js';
import { labelOf, panelsOf, resultLayers, type Datum, type Layer } from './layers.js';
import { theme } from './theme.js';

export const FIGURE_FORMATS = {
  csv: { label: 'CSV', type: 'text/csv' },
  svg: { label: 'SVG', type: 'image/svg+xml' },
  'vl.json': { label: 'Vega-Lite', type: 'application/json' },
};
export type FigureFormat = keyof typeof FIGURE_FORMATS;

/** The positions take their axes' titles, which carry the units. */
function headingOf({ encoding }: Layer, field: string): string {
  const channel = [encoding.x, encoding.y].find((position) => position?.field === field);
  return channel ? labelOf(channel) : field;
}

function layerRecords(panel: string, layer: Layer): Datum[] {
  return layer.rows.map((row) => ({
    ...(panel && { panel }),
    drawn_as: layer.node.description ?? layer.mark,
    ...Object.fromEntries(Object.entries(row).map(([field, value]) => [headingOf(layer, field), value])),
  }));
}

/** A chart's rasters share one grid, so each takes a column. */
function rasterTable(rasters: readonly { panel: string; cells: Cells }[]): string {
  const [{ cells: first }] = rasters as [(typeof rasters)[number]];
  const rows: Cell[][] = [];
  for (let row = 0; row < first.rows; row++) {
    for (let column = 0; column < first.columns; column++) {
      const values = rasters.map(({ cells }) => cells.valueAt(column, row));
      if (values.some((value) => value !== null)) rows.push([...first.centreOf(column, row), ...values]);
    }
  }
  const headings = rasters.map(({ panel, cells }) => (panel ? `${cells.title}: ${panel}` : cells.title));
  return formatCsv([labelOf(first.layer.encoding.x), labelOf(first.layer.encoding.y), ...headings], rows);
}

/** A row for each point drawn, or for each cell of a map. */
export function chartCsv(spec: TopLevelSpec): string {
  const panels = panelsOf(spec);
  const rasters = panels.flatMap((panel) => {
    const cells = cellsIn(spec, panel);
    return cells ? [{ panel: panel.title, cells }] : [];
  });
  if (rasters.length > 0) return rasterTable(rasters);
  const records = panels.flatMap((panel) => resultLayers(panel).flatMap((layer) => layerRecords(panel.title, layer)));
  const header = [...new Set(records.flatMap(Object.keys))];
  return formatCsv(
    header,
    records.map((record) => header.map((name) => (record[name] ?? null) as Cell)),
  );
}

export function figureFile(format: FigureFormat, spec: TopLevelSpec, svg: string): string {
  if (format === 'csv') return chartCsv(spec);
  if (format === 'svg') return `${svg}\n`;
  return `${JSON.stringify({ $schema: 'https://vega.github.io/schema/vega-lite/v6.json', ...spec, config: theme })}\n`;
}
