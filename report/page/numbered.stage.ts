import { column, defineStage } from '../../pipeline/index.js';
import { forOwnReport } from '../kit/edition.js';
import { sectionColumns, type Section } from '../kit/section.js';
import { arrange } from './arrange.js';
import { renumber } from './renumber.js';
import config from './report.config.js';

type Placed = Section & { after?: string; source: string; isBuiltIn: boolean };

/** The first paragraph, unless its sentence runs on into an equation. */
const QUESTION = /^(<p>(?:(?!<\/p>).)*[.?]<\/p>)?/s;

/** The findings follow the question that the chapter opens with. */
function withFindingsFirst(chapter: readonly Placed[]): Placed[] {
  const parts = chapter.map(({ html, isBuiltIn }) => (isBuiltIn ? forOwnReport(html) : { body: html, findings: [] }));
  const findings = parts.flatMap((part) => part.findings).join('');
  const box = findings && `<div class="key-findings"><strong>Findings</strong>${findings}</div>`;
  return chapter
    .map((section, index) => {
      const { body } = parts[index]!;
      return { ...section, html: index === 0 ? body.replace(QUESTION, (lead) => lead + box) : body };
    })
    .filter(({ html, isBuiltIn }, index) => index === 0 || !isBuiltIn || html.trim() !== '');
}

// Only a report with `chapters` has this stage. cli/own-report.ts gives it those chapters, and has the page read it.
export default defineStage({
  name: 'report/numbered',
  description: "the sections of a study's own report, in order and numbered in sequence",
  config,
  params: ['chapters'],
  gathers: sectionColumns,
  // `source` is the stage that wrote the section.
  columns: { ...sectionColumns, chapter: column.integer(), source: column.text() },
  run({ inputs }) {
    const tables = Object.keys(inputs)
      .sort()
      .map((alias) => {
        const [, kind, source] = alias.split(' ') as [place: string, kind: string, stage: string];
        const sections = inputs[alias as keyof typeof inputs]!.objects();
        return sections.map((section): Placed => ({ ...section, source, isBuiltIn: kind === 'built-in' }));
      });
    const chapters = renumber(arrange(tables, 'as given').map(withFindingsFirst));
    return chapters.flatMap((sections, index) => sections.map((section) => ({ ...section, chapter: index + 1 })));
  },
});
