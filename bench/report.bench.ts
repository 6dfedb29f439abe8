import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { EXPLORERS } from '../report/explorers/index.js';
import { chromiumPath, live, withPage } from '../scripts/chromium.js';
import { COMMAND, node, report } from './measure.js';

const REPORT = resolve('artifacts/report/index.html');

/** Runs in the page. Moves each control through its range, and times each move until its curve and value are in the page. */
async function timeMoves(box: Element): Promise<number[]> {
  const timesMs: number[] = [];
  for (const control of Array.from(box.querySelectorAll<HTMLInputElement | HTMLSelectElement>('[name]'))) {
    for (const share of [0, 0.25, 0.5, 1, 0.75]) {
      await new Promise(requestAnimationFrame);
      if (control instanceof HTMLSelectElement) control.selectedIndex = Math.round(share * (control.length - 1));
      else control.value = String(share * Number(control.max));
      const startMs = performance.now();
      await new Promise((done) => {
        new MutationObserver(done).observe(box.querySelector('output')!, { attributes: true });
        control.dispatchEvent(new Event('input', { bubbles: true }));
      });
      timesMs.push(performance.now() - startMs);
    }
  }
  return timesMs.sort((a, b) => a - b);
}

export default async function benchReport(): Promise<void> {
  node(...COMMAND, 'run');
  report('the page', `${(statSync(REPORT).size / 1e6).toFixed(1)} MB`, 'budget 8 MB');
  if (!chromiumPath) return report('explorers', 'skipped', 'Chromium is not installed');
  await withPage(REPORT, {}, async (page) => {
    for (const { id } of EXPLORERS) {
      const box = await live(page, id);
      await box.locator('fieldset:enabled').waitFor();
      const timesMs = await box.evaluate(timeMoves);
      const [median, worst] = [timesMs[timesMs.length >> 1]!, timesMs.at(-1)!].map((ms) => ms.toFixed(0));
      report(`${id}, a slider's move`, `${median} ms`, `slowest ${worst} ms; budget 100 ms`);
    }
  });
}
