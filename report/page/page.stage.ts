import { column, defineStage, type Table, type UpstreamGraph } from '../../pipeline/index.js';
import { partition } from '../../stages/shared/tables.js';
import { forThesis } from '../kit/edition.js';
import { Html } from '../kit/html.js';
import { sectionColumns, type Section } from '../kit/section.js';
import { arrange } from './arrange.js';
import { citation } from './citation.js';
import { drawDag } from './dag.js';
import { headerOf, titleOf } from './header.js';
import { ownProvenance } from './own-provenance.js';
import { dagsOf, provenance } from './provenance.js';
import config from './report.config.js';
import { renderPage } from './shell.js';

function withCitations(section: Section, stageName: string, graph: UpstreamGraph): Section {
  const chapterInputs = Object.values(graph.stages.find(({ name }) => name === stageName)!.inputs);
  const html = section.html.replace(/<!--(figure-[\w.-]+?)-->/g, (_, id: string) => {
    const drawing = section.drawings.find((item) => item.id === id)!;
    const unknown = drawing.stages?.find((stage) => !graph.stages.some(({ name }) => name === stage));
    if (unknown)
      throw new Error(`Figure ${drawing.number} names the stage \`${unknown}\`, which the report does not read.`);
    return citation(drawing, drawing.stages ?? chapterInputs, graph).markup;
  });
  return { ...section, html };
}

/** The rows of `report/numbered`. */
type Numbered = Table<Section & { chapter: number; source: string }>;

function ownChapters(numbered: Numbered, graph: UpstreamGraph): Section[][] {
  return partition(numbered, 'chapter').map((sections) =>
    sections.objects().map((section) => withCitations(section, section.source, graph)),
  );
}

function thesisChapters(inputs: Record<string, Table<Section>>, graph: UpstreamGraph): Section[][] {
  return arrange(
    Object.entries(inputs).map(([name, table]) =>
      table.objects().map((section) => ({
        ...withCitations({ ...section, html: forThesis(section.html) }, name, graph),
        isBuiltIn: name.startsWith('report/'),
      })),
    ),
  );
}

export default defineStage({
  name: 'report/page',
  description: 'the chapters as one HTML file',
  config,
  params: ['title', 'authors', 'abstract', 'chapters'],
  gathers: sectionColumns,
  readsGraph: true,
  columns: { path: column.text(), content: column.text() },
  publish: 'report',
  // The graph's shape seldom changes, and laying it out is a third of the work.
  shards: {
    list: ({ params, graph }) => (params.chapters ? [] : dagsOf(graph!)),
    batchBy: () => 'all',
    compute: (dags) => Promise.all(dags.map(async (dag) => (await drawDag(dag)).markup)),
  },
  run({ params, inputs, graph, shards }) {
    const chapters = params.chapters
      ? ownChapters(inputs['report/numbered'] as Numbered, graph!)
      : thesisChapters(inputs, graph!);
    const drawings = chapters.flat().flatMap((section) => section.drawings);
    const twin = drawings.find(({ id }, index) => drawings.findIndex((other) => other.id === id) !== index);
    if (twin) throw new Error(`Two figures have the number ${twin.number}. Give one of them another.`);
    const dags = shards.map(({ task, result }) => ({ ...task, svg: new Html(result) }));
    const last = params.chapters ? ownProvenance(graph!, drawings) : provenance(graph!, drawings, dags);
    const content = renderPage(titleOf(params), headerOf(params), [...chapters, last]);
    return [{ path: 'index.html', content }];
  },
});
