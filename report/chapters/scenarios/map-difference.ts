// The difference between two versions of any map, from the rasters that the figures hold.
import type { TopLevelSpec } from 'vega-lite';
import { cellsIn, type RasterMeta } from '../../charts/cells.js';
import { encodeClasses } from '../../charts/classed-raster.js';
import { panelsOf, type ChartPanel, type Layer } from '../../charts/layers.js';
import { MUTED } from '../../charts/theme.js';
import { differenceClasses } from './difference-classes.js';
import { PAGE_WIDTH, pairedPanels, type Version } from './versions.js';

interface Difference {
  title: string[];
  panel: ChartPanel;
  columns: number;
  rows: number;
  /** Row by row from the bottom. NaN where either map is blank. */
  values: Float64Array;
}

const metaOf = ({ spec }: Version): RasterMeta => spec.usermeta ?? {};

/** Positions count from a map's middle, so equal edges do not prove it the same place. Its labels must agree too. */
function isSameGround(first: ChartPanel, second: ChartPanel): boolean {
  const marks = ({ layers }: ChartPanel): Map<unknown, string> =>
    new Map(
      layers
        .filter(({ mark }) => mark === 'image' || mark === 'text')
        .flatMap(({ mark, rows }) =>
          rows.map((row) => [row.name ?? mark, JSON.stringify({ ...row, url: 0 })] as const),
        ),
    );
  const others = marks(second);
  return [...marks(first)].every(([name, place]) => place === (others.get(name) ?? place));
}

function differenceOf(
  base: Version,
  basePanel: ChartPanel,
  version: Version,
  panel: ChartPanel,
): Difference | undefined {
  const [from, to] = [cellsIn(base.spec, basePanel), cellsIn(version.spec, panel)];
  if (!from || !to || !isSameGround(basePanel, panel)) return undefined;
  const labels = metaOf(base).classes?.labels;
  const level = (value: string | number | null): number =>
    typeof value === 'string' ? labels!.indexOf(value) : (value ?? NaN);
  const { columns, rows } = to;
  const values = Float64Array.from({ length: columns * rows }, (_, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    const below = from.valueAt(
      Math.floor(((column + 0.5) * from.columns) / columns),
      Math.floor(((row + 0.5) * from.rows) / rows),
    );
    return level(to.valueAt(column, row)) - level(below);
  });
  const against = basePanel.title === panel.title ? [] : [`base: ${basePanel.title}`];
  return {
    title: [[version.scenario, panel.title].filter(Boolean).join(': '), ...against],
    panel,
    columns,
    rows,
    values,
  };
}

/** What lies on a map of classes stays, such as borders and towns, unless it needs the colour scale. */
function backdropLayer({ node, rows, encoding }: Layer, url: string): object[] {
  if (rows.length === 0 || ['color', 'fill', 'stroke'].some((name) => encoding[name]?.field)) return [];
  return [{ ...node, encoding, data: { values: rows.map((row) => ('url' in row ? { ...row, url } : row)) } }];
}

/** Leaves out a version whose map covers other ground, or has other classes. Undefined if no cell of the rest differs. */
export function mapDifference(
  base: Version,
  versions: readonly Version[],
): { spec: TopLevelSpec; drawn: Version[] } | undefined {
  const legendOf = (version: Version): string => JSON.stringify([metaOf(version).classes, metaOf(version).grid?.title]);
  const panels = panelsOf(base.spec);
  const compared = versions
    .filter((version) => legendOf(version) === legendOf(base))
    .map((version) => ({
      version,
      differences: pairedPanels(panels, version)
        .flatMap(({ panel, place }) =>
          place === undefined ? [] : (differenceOf(base, panels[place]!, version, panel) ?? []),
        )
        .filter(({ values }) => values.some(Boolean)),
    }))
    .filter(({ differences }) => differences.length > 0);
  const differences = compared.flatMap((item) => item.differences);
  if (differences.length === 0) return undefined;

  const { classes: classed, grid } = metaOf(base);
  const largest = Math.max(
    ...differences.map(({ values }) => values.reduce((most, v) => Math.max(most, Math.abs(v) || 0), 0)),
  );
  const { classes, classOf } = differenceClasses(largest, classed !== undefined);
  const [labels, colors] = [classes.map(({ label }) => label), classes.map(({ color }) => color)];
  const title = classed ? `${classed.title}: steps along its legend` : `${grid!.title}: scenario less base`;
  const legend = { title, titleOrient: 'top', columns: 7, symbolSize: 170, symbolOpacity: 1, symbolStrokeColor: MUTED };
  const key = {
    data: { values: [] },
    mark: 'square',
    encoding: { color: { field: 'class', type: 'ordinal', scale: { domain: labels, range: colors }, legend } },
  };
  const concat = differences.map(({ title, panel, columns, rows, values }) => {
    const classAt = (column: number, row: number): number | null =>
      Number.isNaN(values[row * columns + column]) ? null : classOf(values[row * columns + column]!);
    const url = encodeClasses({ columns, rows, classAt }, colors);
    const { width, height } = panel.node;
    return {
      title,
      width,
      height,
      layer: [
        key,
        ...panel.layers.filter(({ mark }) => classed ?? mark === 'image').flatMap((layer) => backdropLayer(layer, url)),
      ],
    };
  });
  const spec = {
    usermeta: { classes: { title, labels } },
    columns: Math.max(1, Math.floor(PAGE_WIDTH / (concat[0]!.width ?? PAGE_WIDTH))),
    spacing: 14,
    concat,
    resolve: { scale: { color: 'shared', shape: 'shared' } },
  } as TopLevelSpec;
  return { spec, drawn: compared.map(({ version }) => version) };
}
