// Chapters 1 to 4 and 7, with sweeps of one value and with values at which the curves lie flat.
import { beforeAll, expect, it } from 'vitest';
import { Document, parse } from 'yaml';
import { parseCsv, Workspace } from '../support/cli.js';

const TOPICS = ['interference', 'coverage', 'rate', 'asep', 'sensing'];
const OVERRIDES = {
  interference:
    'alpha=4 density=1e-9,300 r2=1.5 s=1e6 fading=none,rayleigh distribution.x=1e-30 modulation_factor.alpha=1 diagnostics.realisations=10',
  coverage: 'alpha=4 density=1 snr_db=inf threshold_db=0 low_threshold_db=0',
  rate: 'alpha=4 density=1e-9 snr_db=-300 signal_fading=none matched_fading=none sigma_db=1 spot.fading=none spot.nodes=1',
  asep: 'snr_db=-50,0 fixed_inr.density=0 tracking_inr.density=0',
  sensing: 'samples=1 signal_dbm=100 noise_dbm=6 peak_gain_dbi=10 false_alarm=0.5',
};
const INSERTS = { sensing: ['report/sensing-roc', 'report/sensing-map'] };
const reportStagesOf = (topic) => [`report/${topic}`, ...(INSERTS[topic] ?? [])];
const study = new Workspace();

beforeAll(async () => {
  for (const topic of TOPICS) {
    const config = new Document({ version: 1, trials: 200 });
    for (const [key, text] of OVERRIDES[topic].split(' ').map((pair) => pair.split('='))) {
      config.setIn(key.split('.'), parse(text.includes(',') ? `[${text}]` : text));
    }
    study.write(`configs/${topic}.yaml`, String(config));
  }
  const targets = TOPICS.flatMap((topic) => [...reportStagesOf(topic), `scorecard/${topic}`]);
  const { exitCode, stderr } = await study.run(...targets, '--jobs', '1');
  expect(exitCode, stderr).toBe(0);
  expect(stderr).not.toContain('WARN');
});

it.each([
  [
    'interference',
    ['The configs leave no cell', 'This trial happens to hold no node'],
    ['0 of 0', 'the fading law by'],
  ],
  ['coverage', ['each lies on its bound'], ['∞ dB', 'At high thresholds', 'across densities']],
  ['rate', ['At 1 node the', 'the one point'], ['0.000']],
  ['asep', ['With no interferers', 'cannot be told apart'], ['against the field']],
  [
    'sensing',
    ['With 1 sample the target is met at every angle.', 'at 6.3°', 'no rule does'],
    ['dashed lines', 'cannot hear'],
  ],
])('chapter %s says what its results show, and each figure names its stages', async (topic, present, absent) => {
  const sections = [];
  for (const stage of reportStagesOf(topic)) sections.push(...(await study.show(stage)));
  const html = sections.map((section) => section.html).join();
  expect(html.replace(/base64,[^")]*/g, '')).not.toMatch(/NaN|undefined|Infinity/);
  const prose = html
    .replace(/<svg.*?<\/svg>/g, '')
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ');
  for (const words of present) expect(prose).toContain(words);
  for (const words of absent) expect(prose).not.toContain(words);
  for (const { id, stages } of sections.flatMap((section) => JSON.parse(section.drawings))) {
    expect(
      stages?.every((name) => name.startsWith(`${topic}/`)),
      id,
    ).toBe(true);
  }
});

it.each([
  ['interference', ['agreement', 'mgf/density', 'radius']],
  ['coverage', ['agreement']],
  ['rate', ['agreement']],
  ['asep', ['agreement', 'snr']],
  ['sensing', ['curves']],
])('the scorecard of %s gives a verdict only on what these curves can test', (topic, testable) => {
  const judged = parseCsv(study.read(`artifacts/results/scorecard/${topic}.csv`)).filter(
    ({ verdict }) => verdict !== 'not tested',
  );
  expect([...new Set(judged.map(({ id }) => id.replace(/[\d.]+$/, '')))]).toEqual(testable);
});
