// The package as a user gets it, through docs/tutorial.md.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { transformSync } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { $ } from 'zx';
import { parseCsv, ROOT, Workspace } from './support/cli.js';
import { codeBlocksOf, writeExampleFiles } from './support/docs.js';
import { warmQuick } from './support/quick-cache.js';

const fromGit = process.env.SPECTRUMLAB_TEST_GIT_INSTALL;
if (!process.env.CI) console.warn('Unpacking the package, not installing it: set CI=true to use the npm registry.');

const home = new Workspace();
const study = new Workspace(home.path('my-study'), home.path('node_modules/.bin/spectrumlab'));

function shell(cwd, more = {}) {
  const PATH = [home.path('node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  const identity = ['AUTHOR', 'COMMITTER'].flatMap((role) => [
    [`GIT_${role}_NAME`, 'a'],
    [`GIT_${role}_EMAIL`, 'a@example.org'],
  ]);
  return $({ cwd, quiet: true, env: { ...process.env, ...Object.fromEntries(identity), PATH, ...more } });
}

function link(target, path) {
  mkdirSync(dirname(home.path(path)), { recursive: true });
  symlinkSync(target, home.path(path));
}

beforeAll(async () => {
  home.write('package.json', '{}');
  const sh = shell(home.dir, process.env.NPM_EXTRA_CA_CERTS && { NODE_EXTRA_CA_CERTS: process.env.NPM_EXTRA_CA_CERTS });
  if (fromGit) return void (await sh`npm install --prefer-offline --no-audit --allow-git=root git+file://${ROOT}`);
  const tarball = (await shell(ROOT)`npm pack --silent --pack-destination ${home.dir}`).lines().at(-1);
  if (process.env.CI) return void (await sh`npm install --prefer-offline --no-audit ./${tarball}`);

  await sh`mkdir -p node_modules/spectrumlab && tar -xzf ${tarball} --strip-components 1 -C node_modules/spectrumlab`;
  const { dependencies, bin } = JSON.parse(home.read('node_modules/spectrumlab/package.json'));
  for (const name of Object.keys(dependencies)) link(`${ROOT}/node_modules/${name}`, `node_modules/${name}`);
  link(`../spectrumlab/${bin.spectrumlab}`, 'node_modules/.bin/spectrumlab');
});

describe('the installed package', () => {
  const outputs = [];

  it('runs every step of the tutorial', async () => {
    let cwd = home.dir;
    for (const { file, text } of codeBlocksOf('docs/tutorial.md')) {
      if (file) study.write(file, text);
      for (const line of file ? [] : text.trim().split('\n')) {
        if (line.startsWith('cd ')) cwd = (await warmQuick(new Workspace(home.path(line.slice(3))))).dir;
        else outputs.push({ line, ...(({ stdout, stderr }) => ({ stdout, stderr }))(await shell(cwd)`sh -c ${line}`) });
        if (line === 'spectrumlab run') outputs.at(-1).page = study.read('artifacts/report/index.html');
      }
    }
  });

  const outputsOf = (text) => outputs.filter(({ line }) => line.includes(text));

  it("shows the example's figure after init and run, and the tutorial's after that", () => {
    const [first, second] = outputsOf('spectrumlab run');
    const figuresOf = ({ page }) => ['2.4', 'E.1', 'F.1'].filter((number) => page.includes(`id="figure-${number}"`));
    expect([figuresOf(first), figuresOf(second)]).toEqual([
      ['2.4', 'E.1'],
      ['2.4', 'E.1', 'F.1'],
    ]);
    expect(second.stderr).not.toMatch(/^run +(coverage|example)\//m);
  });

  it('gives the numbers of the closed forms', () => {
    // With exponent 4 and a threshold of 0 dB, coverage in the plane is 1 / (1 + pi / (4 reuse)).
    const example = parseCsv(study.read('artifacts/results/example/reuse.csv'));
    const { coverage } = example.find((row) => row.alpha === '4' && row.reuse === '3' && row.threshold_db === '0');
    expect(+coverage).toBeCloseTo(1 / (1 + Math.PI / 12), 5);
    const disc = parseCsv(outputsOf('trials=30000')[0].stdout).find(
      (row) => row.alpha === '4' && row.stations === '100',
    );
    expect(Math.abs(disc.simulated - 1 / (1 + Math.PI / 4))).toBeLessThan(4 * disc.std_error);
  });

  it("gives a study's stage shards and diffs", () => {
    expect(outputsOf('trials=30000')[0].stderr).toContain('12 of 36 shards computed');
    expect(outputsOf('diff')[0].stdout).toMatch(/finite\.seed.*within noise|within noise.*finite\.seed/s);
  });

  it.skipIf(fromGit)('gives the study a packed copy of itself, which needs no script to install', async () => {
    const tarball = JSON.parse(study.read('package.json')).dependencies.spectrumlab.replace('file:', '');
    expect(tarball).toMatch(/^vendor\/spectrumlab-.*\.tgz$/);
    const clone = new Workspace();
    await shell(study.dir)`git archive HEAD ${tarball} | tar -xO ${tarball} | tar -xz -C ${clone.dir}`;
    const installed = new Workspace(home.path('node_modules/spectrumlab'));
    expect(new Workspace(clone.path('package')).files('dist')).toEqual(installed.files('dist'));
    expect(JSON.parse(clone.read('package/package.json')).scripts).toBeUndefined();
  });

  it.each([
    ['github:lab/spectrumlab#v1', 'allow-git=root'],
    ['git+ssh://git@example.org/lab/spectrumlab.git', 'allow-git=root'],
    ['https://example.org/spectrumlab-0.1.0.tgz', 'allow-remote=root'],
  ])('installed from %s, lets npm 12 install it in a study', async (spec, setting) => {
    const [before, other] = [home.read('package.json'), new Workspace(undefined, study.bin)];
    home.write('package.json', JSON.stringify({ dependencies: { spectrumlab: spec } }));
    other.write('.npmrc', 'fund=false');
    await other.cli('init', '.').finally(() => home.write('package.json', before));
    expect(JSON.parse(other.read('package.json')).dependencies).toEqual({ spectrumlab: spec });
    expect(other.read('.npmrc')).toBe(`fund=false\n${setting}\n`);
  });

  it("has types that pass the study and the manual's examples, and refuse a wrong column or key", async () => {
    writeExampleFiles('docs/stages.md', study);
    cpSync(`${ROOT}/templates/paper/stages`, study.path('stages'), { recursive: true });
    study.write('configs/network.yaml', readFileSync(`${ROOT}/templates/paper/configs/network.yaml`));
    study.write('stages/models.ts', /```ts\n(.*?)```/s.exec(readFileSync(`${ROOT}/docs/models.md`, 'utf8'))[1]);
    study.write(
      'stages/wrong.ts',
      `import type { OutputOf, ValuesOf } from 'spectrumlab';
      import analytic from 'spectrumlab/stages/coverage/analytic';
      import config from 'spectrumlab/configs/coverage';
      export const alphas: ValuesOf<typeof config>['alpha'] = [4];
      // @ts-expect-error
      export const words: ValuesOf<typeof config>['alpha'] = ['four'];
      // @ts-expect-error
      export type Missing = OutputOf<typeof analytic>['lower_bound'];`,
    );
    await shell(study.dir)`${ROOT}/node_modules/.bin/tsc`;
    home.write('example.mjs', transformSync(study.read('stages/models.ts'), { loader: 'ts' }).code);
    expect((await shell(home.dir)`node example.mjs`).stdout).toMatch(/^0\.560099\d*\n1\.488987/);
  });

  it('gives the readers, simulators, ray tracer and map to a stage and to plain Node alike', async () => {
    const program = `import { readTransmitters } from 'spectrumlab/inputs';
      import { estimate, randomStream, rayTracer, sampleUniform } from 'spectrumlab/models';
      import { mapChart } from 'spectrumlab/report';
      import { defineSweep } from 'spectrumlab/sweep';
      async function measure(file) {
        const [{ eirp_dbm, height_m: heightM }] = await readTransmitters(file);
        const tracer = rayTracer([], { frequencyMhz: 600, ground: null });
        const extent = { westKm: 0, southKm: 0, eastKm: 1, northKm: 1 };
        const legend = { title: typeof defineSweep, classes: [{ label: 'all', color: '#0072b2' }] };
        const map = mapChart(legend, [{ extent, raster: { columns: 1, rows: 1, classAt: () => 0 } }]);
        return [
          (eirp_dbm - tracer.lossDb({ x: 0, y: 0, heightM }, { x: 1000, y: 0, heightM })).toFixed(1),
          estimate(sampleUniform(randomStream(1), 1e5)).value.toFixed(2),
          JSON.stringify(map).includes('image/png'),
        ].join(' ');
      }`;
    const sheet = utils.aoa_to_sheet([
      ['lat', 'lon', 'channel', 'eirp_dbm', 'height_m'],
      [45, 7, 30, 100, 80],
    ]);
    study.write('list.xlsx', write(utils.book_new(sheet), { type: 'buffer' }));
    study.write('configs/reach.yaml', 'list: list.xlsx');
    study.write(
      'stages/reach/reach.config.ts',
      `import { defineConfig, param } from 'spectrumlab';
      export default defineConfig({ topic: 'reach', params: { list: param.file('Transmitters.') } });`,
    );
    study.write(
      'stages/reach/power.stage.ts',
      `import { column, defineStage } from 'spectrumlab';
      import config from './reach.config.js';
      ${program}
      export default defineStage({
        name: 'reach/power', description: 'power', config, params: ['list'], columns: { text: column.text() },
        run: async ({ files }) => [{ text: await measure(files.list) }],
      });`,
    );
    home.write(
      'reach.mjs',
      `import { readFileSync } from 'node:fs';
      ${program}
      console.log(await measure({ name: 'list.xlsx', bytes: readFileSync('my-study/list.xlsx') }));`,
    );
    // Free space takes 88.0 dB over 1 km at 600 MHz.
    expect(await study.show('reach/power')).toEqual([{ text: '12.0 0.50 true' }]);
    expect((await shell(home.dir)`node reach.mjs`).stdout).toBe('12.0 0.50 true\n');
  });
});
