import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ROOT, Workspace } from '../support/cli.js';

const study = new Workspace();

it('--version and --help answer on standard output', async () => {
  const { version } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'));
  expect(await study.cli('--version')).toMatchObject({ stdout: `${version}\n`, exitCode: 0 });
  expect((await study.cli('--help')).stdout).toMatch(/run.*status.*graph.*show.*eval.*simulate/s);
});

it('graph prints the DAG as text or Mermaid', async () => {
  expect((await study.cli('graph')).stdout).toMatch(/interference\/sampling: .*\n {2}<- interference\/ppp\n/);
  const { stdout } = await study.cli('graph', 'interference/sampling', '--format', 'mermaid');
  expect(stdout).toMatch(/^flowchart LR\n.*interference__ppp --> interference__sampling/s);
  expect(stdout).not.toContain('coverage');
});

it('-C names the folder that gets the artifacts', async () => {
  const other = new Workspace();
  await study.cli('-C', other.dir, 'run', 'interference/modulation');
  expect(other.read('artifacts/results/interference/modulation.csv')).toContain('16qam,2,4,0.947214\n');
});
