// The page's script. The page reads without it; this makes the charts live.
import type { TopLevelSpec } from 'vega-lite';
import { EXPLORERS } from '../explorers/index.js';
import { startCensusMap } from './census-map.js';
import { followReading } from './contents.js';
import { all, embedded, whenNear } from './dom.js';
import { offerDownloads } from './downloads.js';
import { startExplorer } from './explorer.js';
import { LiveChart } from './live/chart.js';
import { makeScrollersFocusable, offerTheme, unfoldForPrint } from './reading.js';

addEventListener('load', () => document.body.classList.add('loaded'));
offerTheme();
followReading();
makeScrollersFocusable();
unfoldForPrint();

for (const figure of all('figure:has(> .chart)')) {
  const specOf = (): TopLevelSpec => embedded(`${figure.id}-spec`);
  offerDownloads(figure, specOf);
  whenNear(figure, () => new LiveChart(figure.querySelector('.chart')!, specOf).draw());
}
for (const explorer of EXPLORERS) {
  const box = document.querySelector<HTMLElement>(`#${explorer.id} .explorer`);
  if (box) whenNear(box, () => startExplorer(box, explorer));
}
for (const box of all('#census-map .explorer')) whenNear(box, () => startCensusMap(box));
