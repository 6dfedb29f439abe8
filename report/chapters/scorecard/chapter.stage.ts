import { defineStage } from '../../../pipeline/index.js';
import config from '../../../stages/scorecard/printed-census.config.js';
import summary from '../../../stages/scorecard/summary.stage.js';
import sensing from '../../../stages/sensing/comparison.stage.js';
import reach from '../../../stages/sensing/reach.stage.js';
import { having } from '../../../stages/shared/tables.js';
import { markup, type Html } from '../../kit/html.js';
import { section, sectionColumns } from '../../kit/section.js';
import { findings } from './findings.js';
import { listings, tally } from './listing.js';

function simulationBanner(failedChapters: readonly number[]): Html {
  if (failedChapters.length === 0) {
    return markup`<p class="agreement agrees"><strong>Simulation agrees with theory in every chapter,</strong> with the misprints mended.</p>`;
  }
  const links = failedChapters.map((chapter) => markup` <a href="#chapter-${chapter}">Chapter ${chapter}</a>`);
  return markup`<p class="agreement disagrees"><strong>Simulation disagrees with theory.</strong> Do not rely on:${links}</p>`;
}

export default defineStage({
  name: 'report/scorecard',
  description: 'the opening: what was found, and what of the thesis holds',
  config,
  params: ['shares'],
  inputs: { summary, sensing, reach },
  columns: sectionColumns,
  run({ params, inputs }) {
    const entries = inputs.summary;
    const failed = entries.filter(having({ id: 'agreement', verdict: 'differs' })).array('chapter');
    // Chapter 7 prints no formula to agree with, so its comparison is no line of the scorecard.
    if (inputs.sensing.array('verdict').includes('disagrees')) failed.push(7);
    return [
      section(
        'findings',
        'What was found',
        markup`<p>The thesis asks how crowded radio networks behave, and whether new ones can share the television band.
          We recomputed its results, and scored ${entries.numRows()} of its printed values, formulas and claims.</p>`,
        tally(entries),
        simulationBanner(failed),
        findings(entries, params.shares, inputs.reach.array('widest_angle_deg')[0] ?? null),
      ),
      section(
        'scorecard',
        'The scorecard',
        markup`<p>A claim counts as reproduced only if it holds at every point computed, and never on stand-in data. The thesis
          is read from a text conversion without its figures, so their curves are not compared, and some of the ranges here
          may be wider than those that it drew.</p>`,
        listings(entries),
      ),
      section(
        'reading',
        'Reading the figures',
        markup`<p>Figures, tables and equations keep the thesis's numbers; lettered ones are additions. Each caption ends by
          saying whether its data are real, a made-up stand-in, or none at all. In chapters 1 to 4 and 7, lines are theory, and
          markers a Monte Carlo simulation that does not use it. Error bars span 95 %, and are often smaller than their
          marker. Under such a figure, z is the gap between the two in standard errors; a marker that disagrees is ringed.
          A figure's points share their random draws, so they tend to err together.</p>
          <p>Point at a chart for its values, and click its legend to hide a series. Double-click or Ctrl-scroll to zoom, then
          drag. From the keyboard, the arrows read values, + and − zoom, and 0 resets.</p>`,
      ),
    ];
  },
});
