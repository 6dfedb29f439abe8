import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseCsv, ROOT, Workspace } from './support/cli.js';
import { writeExampleFiles } from './support/docs.js';

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const withoutCodeBlocks = (page) => readFileSync(join(ROOT, page), 'utf8').replace(/^```.*?^```/gms, '');
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const linksOf = (page) => captures(withoutCodeBlocks(page).replace(/`[^`\n]*`/g, ''), /\]\((?!\w+:)([^)\s]+)\)/g);

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  captures(withoutCodeBlocks(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

describe.each([...pagesIn('.'), ...pagesIn('docs')])('%s', (page) => {
  it('links only to files and headings that exist', () => {
    const broken = linksOf(page).filter((link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  it('names only paths that exist, apart from files that the reader is to write', () => {
    const source = /`((?:bench|bin|cli|packaging|pipeline|report|scripts|stages|test)\/[\w./-]*(?:\/|\.\w+))`/g;
    const exists = (path) =>
      ['.', 'templates/study', 'templates/thesis'].some((folder) => existsSync(join(ROOT, folder, path)));
    // An example's file is named in the paragraph just before its code.
    const text = readFileSync(join(ROOT, page), 'utf8').replace(/(?:^.+\n)+\n^```(?:ts|python)\n[^]*?^```/gm, '');
    expect(captures(text, source).filter((path) => !exists(path))).toEqual([]);
  });
});

it('the README links to every page', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pagesIn('docs')));
});

it.skipIf(spawnSync('python3', ['--version']).status !== 0)(
  'the example of docs/scripts.md runs (needs python3)',
  async () => {
    const study = new Workspace();
    for (const page of ['stages', 'scripts']) writeExampleFiles(`docs/${page}.md`, study);
    const { stdout, stderr } = await study.cli('show', 'link/fit', '--jobs', '1');
    expect(stderr).not.toContain('warning');
    // Hata's slope for a 30 m mast.
    expect(Number(parseCsv(stdout)[0].exponent)).toBeCloseTo(4.49 - 0.655 * Math.log10(30), 6);
  },
);

it('the examples of docs/stages.md run', async () => {
  const study = new Workspace();
  writeExampleFiles('docs/stages.md', study);
  const { exitCode, stderr } = await study.run('link', '--jobs', '1');
  expect(exitCode, stderr).toBe(0);

  // Under Rayleigh fading the outage is 1 - exp(-1 / margin). The page's link budget is 158 dB.
  const atFiveKm = (step) =>
    parseCsv(study.read(`artifacts/results/link/${step}.csv`)).find((row) => row.distance_km === '5');
  const { outage, std_error } = atFiveKm('outage');
  const margin = 10 ** ((158 - atFiveKm('loss').loss_db) / 10);
  expect(Math.abs(outage - (1 - Math.exp(-1 / margin)))).toBeLessThan(4 * std_error);
});
