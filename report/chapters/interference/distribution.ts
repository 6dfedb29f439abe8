import type { OutputOf, Table } from '../../../pipeline/index.js';
import type inversion from '../../../stages/interference/inversion.stage.js';
import type ppp from '../../../stages/interference/ppp.stage.js';
import type truncation from '../../../stages/interference/truncation.stage.js';
import { having } from '../../../stages/shared/tables.js';
import { curveChart } from '../../charts/curves.js';
import { agreementNote, figure, inThesis, markup, siblingNumber, table, type Html } from '../../kit/blocks.js';
import { fadingName, listOf, num, percent } from '../../kit/format.js';
import { describeField, select, seriesByDensity, type Curves, type Setup } from './setup.js';

const PDF_DECADES = 6;

export function distributionFigures(all: Curves, blocks: Table<OutputOf<typeof ppp>>, setup: Setup): Promise<Html[]> {
  const radii = new Set(
    blocks
      .filter(having({ region: 'all-space' }))
      .array('r2')
      .map((r2) => num(r2, 3)),
  );
  const x = { title: 'Interference x (power at unit distance)', log: true };
  const figures = setup.alpha.map((alpha, index) => {
    const [pdf, cdf] = [select(all, { quantity: 'pdf', alpha }), select(all, { quantity: 'cdf', alpha })];
    const top = 10 ** Math.ceil(Math.log10(Math.max(1e-100, ...pdf.lines.array('value'))));
    const method = alpha === 2 * setup.dim ? 'the Lévy law (1.42)' : markup`the Euler inversion${inThesis(' (1.44)')}`;
    return figure({
      number: index === 0 ? '1.4' : siblingNumber('1.5', index - 1),
      title: `pdf and CDF of the interference over all space, α = ${num(alpha)}`,
      caption: markup`Lines are ${method}, with ${fadingName(setup.distribution.fading)}; ${describeField(setup)}. The simulation
        draws every node within R₂ = ${listOf([...radii])} and adds the mean of the rest. A pdf marker counts the trials
        within a factor 1.1 of x; an empty bin has none.`,
      spec: curveChart('Density λ', [
        {
          title: 'pdf',
          x,
          y: { title: 'f(x) (1 / power)', log: true, domain: [top / 10 ** PDF_DECADES, top] },
          ...seriesByDensity(pdf),
        },
        { title: 'CDF', x, y: { title: 'P(I ≤ x)', domain: [0, 1] }, ...seriesByDensity(cdf) },
      ]),
      note: agreementNote(pdf.simulated.concat(cdf.simulated)),
      stages: ['interference/ppp', 'interference/analytic', 'interference/comparison'],
    });
  });
  return Promise.all(figures);
}

export function inversionFinding(rows: Table<OutputOf<typeof inversion>>): Html {
  const worst = Math.max(...rows.array('largest_cdf_error'));
  return markup`<p>A third route, Zolotarev's integral for a stable law, checks the inversion: over these curves the two
    CDFs differ by less than ${num(10 ** Math.ceil(Math.log10(Math.max(worst, 1e-15))))}.</p>`;
}

export function truncationTable(rows: readonly OutputOf<typeof truncation>[], { dim, distribution }: Setup): Html {
  return table({
    number: '1.B',
    title: 'The cost of simulating an infinite network',
    caption: `The radius that leaves out ${percent(distribution.truncation_error)} of the mean interference from beyond
      unit distance, against drawing the nearest nodes and adding the mean of the rest. d = ${dim},
      λ = ${num(rows[0]!.density)}, no fading.`,
    header: [
      'α',
      'Radius (1.39)',
      markup`Mean within${inThesis(' (1.37)')}`,
      'Mean beyond (1.36)',
      'Nodes within',
      'Nodes with the far-field mean',
    ],
    rows: rows.map((row) => [
      num(row.alpha),
      ...[row.radius, row.near_mean, row.far_mean, row.points].map((value) => num(value, 3)),
      num(row.points_with_far_field),
    ]),
  });
}
