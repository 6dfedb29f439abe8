import { once } from 'node:events';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { launchBrowser, skipBrowser } from '../../support/browser.js';
import { expectRefusal, hearing, warmToy } from '../../support/cli.js';

let toy, watching, url;
beforeAll(async () => {
  toy = warmToy();
  toy.write('notes.txt', 'one');
  toy.edit('configs/toy.yaml', 'notes: null', 'notes: notes.txt');
  // The command line that `watch` will use, so that its first run has nothing to do.
  await toy.cli('-C', toy.dir, 'run', '--jobs=1', '--');
  watching = toy.start(['watch', '--port', '0', '--jobs', '1']);
  url = `${await once(watching.stdout, 'data')}`.trim();
  await pageShows(' one');
});
afterAll(() => watching.child.kill('SIGTERM'));

const pageText = async () => (await (await fetch(url)).text()).split('\n')[0];
const pageShows = (text) =>
  vi.waitFor(async () => expect(await pageText()).toContain(text), { timeout: 120_000, interval: 100 });

function statusOf(path, headers = {}) {
  const { hostname, port } = new URL(url);
  return once(get({ hostname, port, path, headers }), 'response').then(([response]) => response.resume().statusCode);
}

it('serves the report and the results on loopback, and nothing else', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await statusOf('/results/toy/total.csv')).toBe(200);
  expect(await statusOf('/../../configs/toy.yaml')).toBe(404);
  expect(await statusOf('/', { host: 'example.org' })).toBe(403);
  expectRefusal(await toy.cli('watch', '--port', new URL(url).port), 'it is in use');
});

it('reruns what an edit to a data file touches, and no more', async () => {
  const heard = hearing(watching, '1 ran, 3 cached');
  toy.write('notes.txt', 'two');
  await pageShows(' two');
  expect(await heard).toContain('run     end/page: file `notes` changed');
});

it.skipIf(skipBrowser)('shows a broken edit over the last good report, and reloads once it is mended', async () => {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(url);
    toy.edit('stages/toy/inner.ts', '* 1', '* *');
    expect(await page.getByRole('alert').innerText()).toContain('stages/toy/inner.ts:1');
    expect(await page.innerText('body')).toContain('0.333');

    toy.edit('stages/toy/inner.ts', '* *', '* 2');
    await page.getByText('0.666').waitFor();
    await page.locator('#watch-notice').waitFor({ state: 'hidden' });
    expect((await toy.cli('status')).stdout).not.toMatch(/stale|waiting|will write/);
  } finally {
    await browser.close();
  }
});

it('stops on Ctrl-C', async () => {
  watching.child.kill('SIGINT');
  expect((await watching).exitCode).toBe(0);
  await expect(fetch(url)).rejects.toThrow();
});
