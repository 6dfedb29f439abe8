// The comparison can fail: this breaks the theory in a copy of the source, and leaves the simulation alone.
import { expect, it } from 'vitest';
import { fullCheckout, parseCsv } from './support/cli.js';

it('a density off by 5 % is caught at the default number of trials, in every chapter that has one', async () => {
  const project = fullCheckout();
  // A few of each chapter's curves are enough.
  project.edit('configs/interference.yaml', /^density: .*/m, 'density: 0.2');
  project.edit('configs/asep.yaml', /^timing: .*/m, 'timing: sync');
  for (const topic of ['interference', 'coverage', 'rate'])
    project.edit(`configs/${topic}.yaml`, /^alpha: .*/m, 'alpha: 4');
  project.edit('configs/rate.yaml', /^matched_fading: .*/m, 'matched_fading: rayleigh');
  project.edit('configs/rate.yaml', /^ {2}fading: .*/m, '  fading: rayleigh');

  project.edit(
    'stages/interference/analytic.stage.ts',
    /\.\.\.curve,\s+fading:/,
    '...curve, density: 1.05 * curve.density, fading:',
  );
  project.edit('stages/models/cellular/coverage.ts', 'Math.log(density)', 'Math.log(1.05 * density)');
  project.edit('stages/models/link/asep.ts', 'density * weightPerDensity', '1.05 * density * weightPerDensity');

  const topics = ['asep', 'coverage', 'interference', 'rate'];
  const { exitCode, stderr } = await project.run(...topics.map((topic) => `${topic}/comparison`), '--jobs', '1');
  expect(exitCode).toBe(1);
  expect([...stderr.matchAll(/check failed in (\w+)\/comparison/g)].map(([, topic]) => topic).sort()).toEqual(topics);
  for (const topic of topics) {
    const rows = parseCsv(project.read(`artifacts/results/${topic}/comparison.csv`));
    expect(rows.map(({ verdict }) => verdict)).toContain('disagrees');
  }
});
