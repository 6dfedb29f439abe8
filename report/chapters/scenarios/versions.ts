// A figure as the base and the scenarios draw it.
import type { Table } from '../../../pipeline/index.js';
import { panelsOf, type ChartPanel } from '../../charts/layers.js';
import type { DataOrigin, Drawing } from '../../kit/drawing.js';
import type { Section } from '../../kit/section.js';
import { forOwnReport } from '../../kit/edition.js';

export const BASE = 'base';
/** What a row of panels may take, in pixels. */
export const PAGE_WIDTH = 830;

export interface Version extends Drawing {
  scenario: string;
}

export interface ChangedFigure {
  base?: Version;
  /** Those that differ from the base's. */
  versions: Version[];
  /** The scenarios that do not have the figure. */
  lacking: string[];
}

/** Without the label of stand-in data, which `figure` adds again. */
function unlabelled({ spec, standIn }: Drawing): Drawing['spec'] {
  return standIn ? { ...spec, title: (spec.title as { subtitle: string }).subtitle || undefined } : spec;
}

/** A study's own report leaves out the figures that only the thesis's has. */
export function changedFigures(chapter: Table<Section & { scenario: string }>, isOwnReport: boolean): ChangedFigure[] {
  const all = chapter.objects().flatMap(({ scenario, drawings, html }) => {
    const shown = isOwnReport ? forOwnReport(html).body : html;
    return drawings
      .filter(({ id }) => shown.includes(`<figure id="${id}"`))
      .map((drawing) => ({ ...drawing, spec: unlabelled(drawing), scenario }));
  });
  const scenarios = [...new Set(chapter.array('scenario'))].filter((name) => name !== BASE);
  return [...new Set(all.map(({ id }) => id))].flatMap((id) => {
    const drawn = all.filter((version) => version.id === id);
    const base = drawn.find(({ scenario }) => scenario === BASE);
    const baseText = JSON.stringify(base?.spec);
    const versions = drawn.filter(({ spec }) => JSON.stringify(spec) !== baseText);
    const lacking = base ? scenarios.filter((name) => !drawn.some(({ scenario }) => scenario === name)) : [];
    return versions.length + lacking.length > 0 ? [{ base, versions, lacking }] : [];
  });
}

/** All that any of them rests on. */
export function originOf(drawings: readonly DataOrigin[]): DataOrigin {
  const joined = (kind: keyof DataOrigin): string | false =>
    [...new Set(drawings.flatMap((drawing) => drawing[kind] || []))].join('; ') || false;
  return { standIn: joined('standIn'), realData: joined('realData') };
}

/** Each of a version's panels, with the place of the base's that has its title, or else of the next that is left over. */
export function pairedPanels(base: readonly ChartPanel[], { spec }: Version): { panel: ChartPanel; place?: number }[] {
  const free = new Set(base.keys());
  const take = (fits: (place: number) => boolean): number | undefined =>
    [...free].find((place) => fits(place) && free.delete(place));
  return panelsOf(spec)
    .map((panel) => ({ panel, place: take((place) => base[place]!.title === panel.title) }))
    .map(({ panel, place }) => ({ panel, place: place ?? take(() => true) }));
}
