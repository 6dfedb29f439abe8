// The last chapter of a study's own report: the data that it read, and every parameter.
import type { UpstreamGraph } from '../../pipeline/index.js';
import { from, partition } from '../../stages/shared/tables.js';
import type { Drawing } from '../kit/drawing.js';
import { markup, type Html } from '../kit/html.js';
import { section, type Section } from '../kit/section.js';
import { grid } from '../kit/table.js';
import { valueText } from './graph.js';
import { dataTable, SOFTWARE } from './provenance.js';

function parameters({ params }: UpstreamGraph): Html[] {
  const rows = Object.entries(params)
    .map(([key, { value, description, assumption }]) => ({
      key,
      topic: key.split('.')[0]!,
      value: valueText(value),
      meaning: assumption?.meaning ?? description,
    }))
    .filter(({ topic, value }) => topic !== 'report' && value !== 'null')
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return (rows.length > 0 ? partition(from(rows), 'topic') : []).map(
    ([...items]) =>
      markup`<details><summary>Parameters of ${items[0]!.topic} (${items.length})</summary>${grid({
        header: ['Key', 'Value', 'Meaning'],
        rows: items.map(({ key, value, meaning }) => [
          markup`<code>${key}</code>`,
          markup`<code>${value}</code>`,
          meaning,
        ]),
        textColumns: 3,
      })}</details>`,
  );
}

export function ownProvenance(graph: UpstreamGraph, drawings: readonly Drawing[]): Section[] {
  const numbering = graph.stages.find(({ name }) => name === 'report/numbered')!;
  const hasBuiltIn = Object.keys(numbering.inputs).some((alias) => alias.includes(' built-in '));
  return [
    section(
      'provenance',
      'Data and parameters',
      markup`<p>This report was computed with spectrumlab, and the same parameters and data give the same numbers. The folder
        <code>figures</code> beside the page holds each figure and its data.</p>`,
      drawings.some(({ standIn, realData }) => standIn || realData) && dataTable(drawings),
      parameters(graph),
      markup`<p class="byline">${hasBuiltIn && 'The built-in methods follow A. Guidotti, Spectrum Management and Cognitive Radios, University of Bologna. '}This
        file holds ${SOFTWARE}</p>`,
    ),
  ];
}
