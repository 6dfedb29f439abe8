import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { chromiumPath as executablePath } from '../../scripts/chromium.js';

export { live } from '../../scripts/chromium.js';

/** In CI a missing browser fails the tests instead. */
export const skipBrowser = !executablePath && !process.env.CI;
if (skipBrowser) console.warn('Skipping the browser tests: put chromium on PATH, or name it in CHROMIUM.');

/** Opens a file in a new window, and records every complaint and every request that leaves it. */
export async function openIn(browser, file, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  // As in vitest.config.ts, the limit only catches a hang.
  page.setDefaultTimeout(120_000);
  const url = pathToFileURL(file).href;
  const seen = { errors: [], requests: [] };
  page.on('console', (message) => seen.errors.push(message.text()));
  page.on('pageerror', (error) => seen.errors.push(error.message));
  page.on('request', (request) => {
    if (request.url() !== url && !/^(data|blob):/.test(request.url())) seen.requests.push(request.url());
  });
  await page.goto(url);
  return { browser, page, ...seen };
}

export function launchBrowser() {
  if (!executablePath) throw new Error('Chromium is needed in CI.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

export async function openInBrowser(file) {
  const opened = await openIn(await launchBrowser(), file);
  await opened.page.evaluate(() => document.fonts.ready);
  return opened;
}
