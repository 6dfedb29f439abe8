import { column, defineStage, type UpstreamGraph } from '../../pipeline/index.js';
import { Html, markup } from '../kit/html.js';
import { sectionColumns, type Section } from '../kit/section.js';
import { arrange } from './arrange.js';
import { citation } from './citation.js';
import { drawDag } from './dag.js';
import { dagsOf, provenance } from './provenance.js';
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

export default defineStage({
  name: 'report/page',
  description: 'the chapters as one HTML file',
  gathers: sectionColumns,
  readsGraph: true,
  columns: { path: column.text(), content: column.text() },
  publish: 'report',
  // The graph's shape seldom changes, and laying it out is a third of the work.
  shards: {
    list: ({ graph }) => dagsOf(graph!),
    batchBy: () => 'all',
    compute: (dags) => Promise.all(dags.map(async (dag) => (await drawDag(dag)).markup)),
  },
  run({ inputs, graph, shards }) {
    const header = markup`<p class="byline">After A. Guidotti's PhD thesis, University of Bologna. Every number is computed by spectrumlab.</p>`;
    const chapters = arrange(
      Object.entries(inputs).map(([name, table]) =>
        table
          .objects()
          .map((section) => ({ ...withCitations(section, name, graph!), isBuiltIn: name.startsWith('report/') })),
      ),
    );
    const drawings = chapters.flat().flatMap((section) => section.drawings);
    const twin = drawings.find(({ id }, index) => drawings.findIndex((other) => other.id === id) !== index);
    if (twin) throw new Error(`Two figures have the number ${twin.number}. Give one of them another.`);
    const dags = shards.map(({ task, result }) => ({ ...task, svg: new Html(result) }));
    const last = provenance(graph!, drawings, dags);
    const content = renderPage('Spectrum Management and Cognitive Radios, recomputed', header, [...chapters, last]);
    return [{ path: 'index.html', content }];
  },
});
