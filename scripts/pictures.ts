// Takes the README's pictures from the report that `npm start` built.
import { resolve } from 'node:path';
import { chromiumPath, live, withPage } from './chromium.js';

const REPORT = resolve('artifacts/report/index.html');

if (!chromiumPath) {
  console.error('Put chromium on PATH, or name it in CHROMIUM.');
  process.exit(2);
}

await withPage(REPORT, { viewport: { width: 1280, height: 900 } }, async (page) => {
  await page.screenshot({ path: 'docs/pictures/opening.png' });

  await page.emulateMedia({ colorScheme: 'dark' });
  const map = await live(page, 'census-map');
  await map.locator('.explorer').evaluate((box) => box.scrollIntoView({ block: 'center' }));
  const { x, y, width, height } = (await map.locator('image').boundingBox())!;
  await page.mouse.move(x + 0.25 * width, y + 0.42 * height);
  await page.screenshot({ path: 'docs/pictures/census.png' });
});
