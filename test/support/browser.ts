import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { which } from 'zx';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const executablePath = process.env.CHROMIUM ?? NAMES.map((name) => which.sync(name, { nothrow: true })).find(Boolean);

/** In CI a missing browser fails the tests instead. */
export const skipBrowser = !executablePath && !process.env.CI;
if (skipBrowser) console.warn('Skipping the browser tests: put chromium on PATH, or name it in CHROMIUM.');

export function launchBrowser() {
  if (!executablePath) throw new Error('Chromium is needed in CI.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Opens a file, and records every complaint and every request that leaves it. */
export async function openInBrowser(file) {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const url = pathToFileURL(file).href;
  const seen = { errors: [], requests: [] };
  page.on('console', (message) => seen.errors.push(message.text()));
  page.on('pageerror', (error) => seen.errors.push(error.message));
  page.on('request', (request) => {
    if (request.url() !== url && !request.url().startsWith('data:')) seen.requests.push(request.url());
  });
  await page.goto(url);
  await page.evaluate(() => document.fonts.ready);
  return { browser, page, ...seen };
}
