// Compiles a chart, and adds the signals through which the page zooms it and hides its series.
import type { Legend, Spec } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import { hasMarksToScale, panelsOf, type ChartPanel, type Layer } from '../../charts/layers.js';
import { theme } from '../../charts/theme.js';
import { reflow, reflowLegend } from './reflow.js';
import { vegaLite } from './vega.js';

const LEGEND_CHANNELS = ['fill', 'stroke', 'shape', 'strokeDash'] as const;
const DIMMED = 0.25;

interface Rule {
  scale?: string;
  field?: unknown;
  signal?: string;
}

type Encoding = Record<string, Rule | Rule[] | undefined>;

/** A group or a mark of a Vega spec. */
interface VegaNode {
  type?: string;
  clip?: unknown;
  encode?: { update?: Encoding };
  marks?: VegaNode[];
  legends?: Legend[];
  axes?: { values?: unknown; encode?: { labels?: { update?: { text?: Rule } } } }[];
}

export interface CompiledChart {
  vegaSpec: Spec;
  /** By the name of the Vega mark that draws each. */
  layers: Map<string, { panel: ChartPanel; layer: Layer }>;
  /** Each takes its domain from the signal `<name>_zoom`. */
  zoomScales: string[];
  /** The scales that each legend explains, by its name. The signal `hidden` lists `<scale>:<value>`. */
  legendScales: Map<string, string[]>;
}

const descendants = (node: VegaNode): VegaNode[] => [node, ...(node.marks ?? []).flatMap(descendants)];
const isHidden = (scale: string, value: string): string =>
  `indexof(hidden, ${JSON.stringify(`${scale}:`)} + ${value}) >= 0`;

function addZoom(spec: Spec, nodes: readonly VegaNode[]): string[] {
  const scales = (spec.scales ?? []).filter(
    ({ name, type }) => /(^|_)[xy]$/.test(name) && /linear|log|sqrt|pow/.test(type ?? ''),
  );
  for (const scale of scales) {
    scale.domainRaw = { signal: `${scale.name}_zoom` };
    spec.signals!.push({ name: `${scale.name}_zoom`, value: null });
  }
  for (const node of nodes) {
    if (node.type && node.type !== 'group') node.clip ||= { signal: 'zoomed' };
    // Ticks that were chosen for the whole axis give way to Vega's.
    for (const axis of (node.axes ?? []).filter(({ values }) => Array.isArray(values))) {
      axis.values = { signal: `zoomed ? null : ${JSON.stringify(axis.values)}` };
      const text = axis.encode?.labels?.update?.text;
      if (text?.signal) text.signal = `zoomed ? (datum.label && format(datum.value, '.3~g')) : (${text.signal})`;
    }
  }
  return scales.map(({ name }) => name);
}

function addHiding(nodes: readonly VegaNode[]): Map<string, string[]> {
  const legends = nodes.flatMap((node) => node.legends ?? []);
  const explained = (legend: Legend): string[] => LEGEND_CHANNELS.flatMap((channel) => legend[channel] ?? []);
  const scales = new Set(legends.flatMap(explained));
  for (const { encode: { update } = {} } of nodes) {
    const tests = LEGEND_CHANNELS.flatMap((channel) => update?.[channel] ?? [])
      .filter(({ scale, field }) => scales.has(scale!) && typeof field === 'string')
      .map(({ scale, field }) => isHidden(scale!, `datum[${JSON.stringify(field)}]`));
    if (tests.length > 0)
      update!.opacity = [{ test: tests.join(' || '), value: 0 }, update!.opacity ?? { value: 1 }].flat() as Rule[];
  }
  return new Map(
    legends.map((legend, index) => {
      const opacity = { signal: `${isHidden(explained(legend)[0] ?? '', 'datum.value')} ? ${DIMMED} : 1` };
      const { symbols, labels } = legend.encode ?? {};
      legend.encode = {
        ...legend.encode,
        symbols: { update: { ...symbols?.update, opacity } },
        labels: { name: `legend${index}`, update: { ...labels?.update, opacity } },
      };
      return [`legend${index}`, explained(legend)];
    }),
  );
}

/** Takes over `spec`. With `narrowWidth`, the chart is laid out to fit that. */
export function compileLive(spec: TopLevelSpec, narrowWidth?: number): CompiledChart {
  const panels = panelsOf(spec);
  if (narrowWidth) reflow(spec, narrowWidth);
  const named = panels.flatMap((panel) => panel.layers.map((layer) => ({ panel, layer })));
  named.forEach(({ layer }, index) => (layer.node.name = `layer${index}`));

  const vegaSpec = vegaLite.compile(spec, { config: theme }).spec;
  const nodes = descendants(vegaSpec as VegaNode);
  vegaSpec.signals = [...(vegaSpec.signals ?? []), { name: 'zoomed', value: false }, { name: 'hidden', value: [] }];
  for (const legend of narrowWidth ? nodes.flatMap((node) => node.legends ?? []) : []) {
    const { domain } =
      vegaSpec.scales?.find(({ name }) => LEGEND_CHANNELS.some((channel) => legend[channel] === name)) ?? {};
    reflowLegend(legend, Array.isArray(domain) ? domain : [], narrowWidth!);
  }
  return {
    vegaSpec,
    layers: new Map(named.map((item, index) => [`layer${index}_marks`, item])),
    zoomScales: hasMarksToScale(spec) ? [] : addZoom(vegaSpec, nodes),
    legendScales: addHiding(nodes),
  };
}
