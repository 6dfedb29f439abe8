import { defineStage, type OutputOf } from '../../../pipeline/index.js';
import { VERDICTS, type Verdict } from '../../../stages/scorecard/entry.js';
import sensing from '../../../stages/sensing/comparison.stage.js';
import summary from '../../../stages/scorecard/summary.stage.js';
import { groupBy, where } from '../../../stages/shared/rows.js';
import { grid, section, sectionColumns } from '../../kit/blocks.js';
import { listOf } from '../../kit/format.js';
import { markup, type Html } from '../../kit/html.js';

type Entry = OutputOf<typeof summary>;

const HEADINGS: Record<Verdict, string> = {
  reproduced: 'Reproduced',
  differs: 'Differ',
  misprint: 'Misprints',
  'needs the original data': 'Need the original data',
  'not tested': 'Not tested by these configs',
};

const slug = (verdict: Verdict): string => verdict.replaceAll(' ', '-');

function linkTo(anchor: string): Html {
  const [, kind, number] = /^(figure|table)-(.*)$/.exec(anchor) ?? [];
  return markup`<a href="#${anchor}">${kind ? `${kind === 'figure' ? 'Figure' : 'Table'} ${number}` : 'Errata'}</a>`;
}

function tally(entries: readonly Entry[]): Html {
  const tiles = VERDICTS.map((verdict) => {
    const count = where(entries, { verdict }).length;
    const tile = markup`<li class="${slug(verdict)}"><a href="#score-${slug(verdict)}"><strong>${count}</strong> ${HEADINGS[verdict]}</a></li>`;
    return (count > 0 || verdict !== 'not tested') && tile;
  });
  return markup`<ul class="tally">${tiles}</ul>`;
}

function describeCause(cause: string, above: Entry | undefined): string {
  if (cause === 'unknown') return 'Cause unknown.';
  return cause === above?.cause ? 'As above.' : cause;
}

function listing(verdict: Verdict, entries: readonly Entry[]): Html {
  const rows = entries.map(({ anchor, item, printed, ours, cause }, index) => [
    linkTo(anchor),
    markup`${item}${cause && markup`<small>${describeCause(cause, entries[index - 1])}</small>`}`,
    printed,
    ours,
  ]);
  return markup`<details${verdict === 'differs' && markup` open`}>
    <summary id="score-${slug(verdict)}">${HEADINGS[verdict]} (${entries.length})</summary>
    ${grid({ header: ['See', 'Value or claim', 'Thesis', 'Ours'], rows, textColumns: 4 })}
  </details>`;
}

function simulationBanner(failedChapters: readonly number[]): Html {
  if (failedChapters.length === 0) {
    return markup`<p class="agreement agrees"><strong>Simulation agrees with theory in every chapter,</strong> with the misprints mended.</p>`;
  }
  const links = failedChapters.map((chapter) => markup` <a href="#chapter-${chapter}">Chapter ${chapter}</a>`);
  return markup`<p class="agreement disagrees"><strong>Simulation disagrees with theory.</strong> Do not rely on:${links}</p>`;
}

export default defineStage({
  name: 'report/scorecard',
  description: 'the opening summary: what of the thesis holds',
  inputs: { summary, sensing },
  columns: sectionColumns,
  run({ inputs }) {
    const entries = inputs.summary.objects();
    const chapters = groupBy(entries, ['chapter']).map(([first]) => first!.chapter);
    const failed = where(entries, { id: 'agreement', verdict: 'differs' }).map(({ chapter }) => chapter);
    // Chapter 7 prints no formula to agree with, so its comparison is no line of the scorecard.
    if (inputs.sensing.objects().some(({ verdict }) => verdict === 'disagrees')) failed.push(7);
    return [
      section(
        'scorecard',
        'What holds',
        markup`<p>${entries.length} printed values, formulas and claims of chapters ${listOf(chapters)}, each tested on this run's results.</p>`,
        tally(entries),
        simulationBanner(failed),
        markup`<p>A claim counts as reproduced only if it holds at every point computed. The thesis is read from a text
          conversion without its figures, so their curves are not compared, and some of the ranges here may be wider
          than those that it drew.</p>`,
        VERDICTS.toSorted((a, b) => Number(b === 'differs') - Number(a === 'differs'))
          .filter((verdict) => entries.some((entry) => entry.verdict === verdict))
          .map((verdict) => listing(verdict, where(entries, { verdict }))),
      ),
      section(
        'reading',
        'Reading the figures',
        markup`<p>Figures, tables and equations keep the thesis's numbers; lettered ones are additions. Lines are theory, and
          markers a Monte Carlo simulation that does not use it. Error bars span 95 %, and are often smaller than their
          marker. Under each figure, z is the gap between the two in standard errors; a marker that disagrees is ringed.
          A figure's points share their random draws, so they tend to err together.</p>`,
      ),
    ];
  },
});
