// SPECTRUMLAB_TEST_SEQUENCES sets the number of random sequences.
import { cpSync, existsSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { giving, npmPackage, OwnStudy, READ, stage } from '../../support/own-study.js';

const SEQUENCES = Number(process.env.SPECTRUMLAB_TEST_SEQUENCES ?? 4);
const gain = (n) => `export const gain = ${2 + (n % 2)};`;

const FILES = [
  { 'configs/toy.yaml': 'scale: 1\nvalues: [1, 2]\ntrials: 20\nfault: none\nnotes: notes.txt\n', 'notes.txt': '0' },
  { 'lib/m.js': 'export const gain = 5;', 'data/a.txt': '0', 'm.sh': 'echo v; echo $((2 * GAIN))' },
  npmPackage('models', 'models', "export * from 'inner';"),
  npmPackage('models/node_modules/inner', 'inner', gain(0)),
  giving('module', 'gain', "import { gain } from '../../lib/m';"),
  giving('package', 'gain', "import { gain } from 'models';"),
  stage('script', "script: 'sh m.sh', env: ['GAIN'],"),
  stage(
    'shards',
    `config, params: ['notes'], files: ['data'],
    shards: { list: ({ params }) => [params.notes, 'data/a.txt'], compute: ([path]) => [read(path)] },
    run: ({ shards }) => shards.map(({ result }) => ({ v: result })),`,
    `${READ} import config from 'spectrumlab/configs/toy';`,
  ),
];

/** Every edit keeps the file's times, so none may be found by those alone. */
function rewrite(study, file, change) {
  const { atime, mtime } = statSync(study.path(file));
  writeFileSync(study.path(file), change(readFileSync(study.path(file), 'latin1')), 'latin1');
  utimesSync(study.path(file), atime, mtime);
}

function toggle(study, files) {
  for (const [path, text] of Object.entries(files)) {
    if (existsSync(study.path(path))) rmSync(study.path(path));
    else study.write(path, text);
  }
}

const setKey = (study, key, value) =>
  rewrite(study, 'configs/toy.yaml', (text) => text.replace(new RegExp(`${key}: .*`), `${key}: ${value}`));

/** The user's own files among the results, with their content. */
const kept = {};
/** Not those of the stage that comes and goes: once damaged, they would count as the user's. */
const anArtifact = (study, n) => {
  const files = study.files('artifacts').filter((file) => !(file in kept) && !file.includes('/t/extra.'));
  return files[(n * 7919) % files.length];
};

// Few values, so that a sequence often returns to a state that is cached.
const EDITS = {
  scale: (study, n) => setKey(study, 'scale', [1, -1, 2][n % 3]),
  values: (study, n) => setKey(study, 'values', ['[1, 2]', '[2, 1]', '[1, 3]'][n % 3]),
  trials: (study, n) => setKey(study, 'trials', [20, 25, 30][n % 3]),
  fault: (study, n) => setKey(study, 'fault', ['none', 'check'][n % 2]),
  helper: (study, n) => rewrite(study, 'lib/m.js', (text) => text.replace(/\d/, 5 + (n % 2))),
  data: (study, n) => rewrite(study, 'notes.txt', () => `${n % 3}`),
  listedData: (study, n) => rewrite(study, 'data/a.txt', () => `${n % 3}`),
  script: (study, n) => rewrite(study, 'm.sh', (text) => text.replace(/\d/, 2 + (n % 2))),
  variable: (study, n) => (study.env.GAIN = ['1', '5', undefined][n % 3]),
  package: (study, n) => rewrite(study, 'models/index.js', () => (n % 3 ? "export * from 'inner';" : gain(n))),
  indirectPackage: (study, n) => rewrite(study, 'models/node_modules/inner/index.js', () => gain(n)),
  module: (study) => toggle(study, { 'lib/m.ts': 'export const gain = 7;' }),
  stage: (study) => toggle(study, giving('extra', '1')),
  remove: (study, n) => rmSync(study.path(anArtifact(study, n))),
  damage: (study, n) => rewrite(study, anArtifact(study, n), (text) => `#${text.slice(1)}`),
  keep(study, n) {
    const path = `artifacts/${['results/t/mine.csv', 'results/notes.json', 'report/mine/index.html'][n % 3]}`;
    study.write(path, (kept[path] = `v\n${n}\n`));
  },
};
const RUN = ['run', '--json', '--jobs', '1'];
const COMMANDS = [
  RUN,
  RUN,
  [...RUN, 't'],
  [...RUN, '--set', 'toy.scale=2'],
  [...RUN, '--set', 'toy.fault=throw'],
  ['gc'],
];

const edits = (maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(99)), { minLength: 1, maxLength });
const steps = fc.array(fc.tuple(edits(3), fc.constantFrom(...COMMANDS)), { maxLength: 2 });

async function outcomeOf(study) {
  const { exitCode, stderr } = await study.start(RUN);
  expect(exitCode === 0 || stderr.includes('check failed'), stderr).toBe(true);
  return { exitCode, ...study.contents('artifacts/results'), ...study.contents('artifacts/report') };
}

/** A copy with no cache, no build and no results. */
function cloneOf(study) {
  const clone = Object.assign(new OwnStudy(), { env: study.env });
  const leftOut = ['artifacts', '.build', 'node_modules'].map((name) => study.path(name));
  cpSync(study.dir, clone.dir, { recursive: true, filter: (path) => !leftOut.includes(path) });
  clone.link('node_modules/models', 'models');
  return clone;
}

it(
  "after any sequence of edits and runs, the results are those of a cold run, and the user's files are there",
  async () => {
    // One folder serves every sequence, so each starts from the cache that the others left.
    const study = new OwnStudy(...FILES);
    study.link('node_modules/models', 'models');
    await outcomeOf(study);
    const apply = (edits) => edits.forEach(([name, n]) => EDITS[name](study, n));
    await fc.assert(
      fc.asyncProperty(steps, edits(2), async (steps, lastEdits) => {
        for (const [edits, command] of steps) {
          apply(edits);
          await study.start(command);
        }
        apply(lastEdits);
        const [warm, cold] = await Promise.all([outcomeOf(study), outcomeOf(cloneOf(study))]);
        expect(warm).toEqual({ ...cold, ...kept });
      }),
      { numRuns: SEQUENCES, endOnFailure: true },
    );
  },
  300_000 + SEQUENCES * 30_000,
);
