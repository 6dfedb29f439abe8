import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { $ } from 'zx';
import { makeQuick, ROOT, scratchDir, Workspace } from './support/cli.js';

if (!process.env.CI) console.warn('Skipping the install tests, which need the npm registry: set CI=true to run them.');

async function tarball() {
  const dir = scratchDir();
  const { stdout } = await $({ cwd: ROOT, quiet: true })`npm pack --silent --pack-destination ${dir}`;
  return `${dir}/${stdout.trim().split('\n').at(-1)}`;
}

describe.skipIf(!process.env.CI)('the installed package builds the report', () => {
  it.each([
    ['from a tarball', tarball],
    ['from git', () => `git+file://${ROOT}`],
  ])('%s', async (_, source) => {
    const study = makeQuick(new Workspace());
    study.write('package.json', '{}');
    const shell = $({ cwd: study.dir, quiet: true });
    await shell`npm install --prefer-offline ${await source()}`;
    await shell`npx --no spectrumlab run`;
    expect(study.read('artifacts/report/index.html')).toContain('id="figure-2.4"');

    // The library's example in the docs compiles under strict TypeScript, and runs.
    study.write('example.mts', /```ts\n(.*?)```/s.exec(readFileSync(`${ROOT}/docs/models.md`, 'utf8'))[1]);
    await shell`${ROOT}/node_modules/.bin/tsc --strict --module nodenext example.mts`;
    expect((await shell`node example.mjs`).stdout).toMatch(/^0\.560099\d*\n1\.488987/);
    expect(study.files('node_modules/spectrumlab').filter((file) => /(?<!\.d)\.ts$/.test(file))).toEqual([]);
  });
});
