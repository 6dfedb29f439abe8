import { pathToFileURL } from 'node:url';
import { chromium, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import { which } from 'zx';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

export const chromiumPath =
  process.env.CHROMIUM ?? NAMES.map((name) => which.sync(name, { nothrow: true })).find(Boolean) ?? undefined;

/** Opens a file for the length of `work`. */
export async function withPage<Result>(
  file: string,
  options: BrowserContextOptions,
  work: (page: Page) => Promise<Result>,
): Promise<Result> {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  try {
    const page = await browser.newPage(options);
    await page.goto(pathToFileURL(file).href);
    return await work(page);
  } finally {
    await browser.close();
  }
}

/** Scrolls to a figure or an explorer, and waits for its chart to come alive. */
export async function live(page: Page, id: string): Promise<Locator> {
  const box = page.locator(`[id="${id}"]`);
  await box.locator('.chart').evaluate((chart) => chart.scrollIntoView({ block: 'center' }));
  await box.locator('.chart.live').waitFor();
  return box;
}
