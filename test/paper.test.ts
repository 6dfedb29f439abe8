// The `paper` template, from `init` to the manuscript's PDF.
import { readFileSync, rmSync } from 'node:fs';
import { decode } from 'fast-png';
import { beforeAll, describe, expect, it } from 'vitest';
import { $ } from 'zx';
import { parseCsv, Workspace } from './support/cli.js';
import { skipTex, textOfPdf, typeset } from './support/tex.js';

const TITLE = '</title><b>x & 50%_#';
const FIGURE = 'artifacts/report/figures/figure-1';
const study = new Workspace();
const bytesOf = (file) => readFileSync(study.path(file));

async function run(...args) {
  const result = await study.run(...args);
  expect(result.exitCode, result.stderr).toBe(0);
  return result;
}

/** The share that the text should quote, from the published table. */
function coveredShare() {
  const rows = parseCsv(study.read('artifacts/results/network/coverage.csv'));
  return `${(100 * rows.find((row) => row.alpha === '3' && row.threshold_db === '0').simulated).toFixed(1)}%`;
}

let first;
beforeAll(async () => {
  expect((await study.cli('init', '.', '--template', 'paper')).exitCode).toBe(0);
  first = await run();
});

it('runs no chapter of the thesis, and commits fewer than 30 files', async () => {
  expect(first.ran.filter((name) => !/^(network|report)\//.test(name))).toEqual([]);
  const files = (await $({ cwd: study.dir })`git init --quiet && git ls-files --others --exclude-standard`).lines();
  expect(files).toContain('paper.tex');
  expect(files.length).toBeLessThan(30);
});

it.skipIf(skipTex)('builds the manuscript, whose number and figure follow a parameter', async () => {
  const [before, shareBefore, figureBefore] = [await typeset(study, 'paper'), coveredShare(), bytesOf(`${FIGURE}.pdf`)];
  expect(before.text).toContain(shareBefore);
  expect(before.log).not.toMatch(/Overfull|pdfTeX warning/);

  study.edit('configs/network.yaml', 'alpha: [3, 4]', 'alpha: [3, 4.75]');
  study.edit('configs/network.yaml', 'snr_db: 15', 'snr_db: 2');
  await run();
  const { text } = await typeset(study, 'paper');
  expect(parseFloat(coveredShare())).toBeLessThan(parseFloat(shareBefore) - 3);
  expect(text).toContain(coveredShare());
  expect(text).not.toContain(shareBefore);
  // The new exponent stands in the figure's legend and in the table.
  expect(text.match(/4\.75/g)).toHaveLength(2);
  expect(bytesOf(`${FIGURE}.pdf`).equals(figureBefore)).toBe(false);
});

describe('with markup in its titles, and every format', () => {
  let warnings;
  beforeAll(async () => {
    study.edit('configs/report.yaml', /^title: .*/m, `title: '${TITLE}'`);
    study.edit('configs/report.yaml', '[svg, pdf]', '[pdf, png]');
    study.edit('stages/network/chapter.stage.ts', 'const panel = {', `const panel = { title: '${TITLE} 字',`);
    warnings = (await run()).stderr;
  });

  it('writes the formats that are listed, and the same bytes again', async () => {
    const files = ['csv', 'pdf', 'png', 'vl.json'].map((format) => `${FIGURE}.${format}`);
    expect(study.files('artifacts/report/figures')).toEqual(files);
    const before = files.map(bytesOf);
    rmSync(study.path('artifacts'), { recursive: true });
    await run();
    expect(files.map((file, index) => bytesOf(file).equals(before[index]))).toEqual([true, true, true, true]);
  });

  it('draws the PNG at 300 pixels an inch, with text', () => {
    const { width, height, data } = decode(bytesOf(`${FIGURE}.png`));
    const [, widthPt] = /MediaBox \[0 0 ([\d.]+)/.exec(bytesOf(`${FIGURE}.pdf`).toString('latin1'));
    expect(Math.abs(width - (widthPt / 72) * 300)).toBeLessThan(1);
    // Only the axis's title lies in the bottom rows.
    expect(data.subarray(4 * width * (height - 50)).filter((value) => value < 100).length).toBeGreaterThan(1000);
  });

  it('warns of a character that the font lacks', () => {
    expect(warnings).toContain('figure-1.pdf: the font has no 字, so');
  });

  it.skipIf(skipTex)("has the title as text in the figure's PDF and in the manuscript", async () => {
    const figure = await textOfPdf(study.path(`${FIGURE}.pdf`));
    expect(figure).toContain(TITLE);
    expect(figure).toContain('Path-loss exponent α');
    expect((await $`pdffonts ${study.path(`${FIGURE}.pdf`)}`).lines().slice(2)).toEqual(
      Array(2).fill(expect.stringMatching(/DejaVu.* yes +yes +yes /)),
    );
    // Without Latin Modern, TeX draws an underscore as a rule.
    const [firstLine] = (await typeset(study, 'paper')).text.split('\n');
    expect(firstLine.replace('% #', '%_#')).toBe(TITLE);
  });
});
