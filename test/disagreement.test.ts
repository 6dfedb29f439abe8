// The comparison can fail: each case breaks the theory in a copy of the source, and leaves the simulation alone.
import { expect, it } from 'vitest';
import { fullCheckout, makeQuick, parseCsv } from './support/cli.js';

async function expectDisagreement(project, topics) {
  const { exitCode, stderr, stages } = await project.run();
  expect(exitCode).toBe(1);
  expect(Object.values(stages).filter(({ status }) => status === 'failed' || status === 'skipped')).toEqual([]);
  expect([...stderr.matchAll(/check failed in (\w+)\/comparison/g)].map(([, topic]) => topic).sort()).toEqual(topics);
  for (const topic of topics) {
    const rows = parseCsv(project.read(`artifacts/results/${topic}/comparison.csv`));
    expect(rows.map(({ verdict }) => verdict)).toContain('disagrees');
  }
  const page = project.read('artifacts/report/index.html');
  expect(page).toMatch(/Simulation disagrees with theory at \d+ of \d+ points/);
  expect(page).toContain('Do not rely on: <a href="#chapter-1">');
}

it('the misprinted (1.31) is caught, shown in the report, and makes run exit 1', async () => {
  const project = makeQuick(fullCheckout());
  project.edit('configs/interference.yaml', 'r1: 1\nr2: 32', 'r1: 0\nr2: 3');
  project.edit('configs/interference.yaml', /^fading: .*/m, 'fading: none');
  expect((await project.run()).exitCode).toBe(0);

  project.edit(
    'stages/interference/analytic.stage.ts',
    /import \{ mgfExponent \}.*/,
    `import { finiteUnfaded } from '../scorecard/as-printed.js';
    const mgfExponent = (s, network) => -Math.log(finiteUnfaded({ ...network, s, radius: network.r2 }));`,
  );
  await expectDisagreement(project, ['interference']);
});

it('a density off by 5 % is caught at the default number of trials, in every chapter that has one', async () => {
  const project = fullCheckout();
  project.edit('configs/interference.yaml', /^density: .*/m, 'density: 0.2');
  project.edit(
    'stages/interference/analytic.stage.ts',
    /\.\.\.curve,\s+fading:/,
    '...curve, density: 1.05 * curve.density, fading:',
  );
  project.edit('stages/models/cellular/coverage.ts', 'Math.log(density)', 'Math.log(1.05 * density)');
  project.edit('stages/models/link/asep.ts', 'density * weightPerDensity', '1.05 * density * weightPerDensity');
  await expectDisagreement(project, ['asep', 'coverage', 'interference', 'rate']);
});
